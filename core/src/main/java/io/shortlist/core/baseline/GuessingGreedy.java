package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.Valuation;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Replacement-Greedy's rounds by passes, many rounds to a pass, with the catalog of {@link
 * GatheredGreedy}.
 *
 * <p>A pass plays a guess at the next rounds, and returns what each of them does to the gains of
 * the leading items, which are <i>watched</i>. As long as the guess was right, those gains are
 * exact and settle one more round, provided that no other item can have caught up. What a round
 * does to a gain depends little on the order of the rounds before it, so the rest of the pass makes
 * the next guess a good one.
 */
final class GuessingGreedy {
  /** Guessed rounds times watched items: a task's table of changes takes 4 MB. */
  static final int CELLS = 1 << 19;

  private static final int FEWEST_ROUNDS = 16;

  private final Objectives objectives;
  private final GreedyOrder order;
  private final GreedyRounds wanted;
  private final int cells;
  private final IntArrayList settled;
  private final boolean[] taken;
  private final CatalogRoom room;
  private int[] guess = {};
  private int[] watched = {};
  private int reach;

  private GuessingGreedy(Objectives objectives, GreedyRounds wanted, int cells) {
    this.objectives = objectives;
    this.wanted = wanted;
    this.order = wanted.order();
    this.cells = cells;
    this.settled = new IntArrayList(wanted.first());
    this.taken = Valuation.members(objectives.items(), wanted.first());
    this.room = wanted.room();
    this.reach = mostRounds();
  }

  /** Returns the items of all rounds so far, in their order. */
  static int[] play(Objectives objectives, GreedyRounds wanted, int cells) {
    GuessingGreedy greedy = new GuessingGreedy(objectives, wanted, cells);
    boolean more = greedy.room.itemsLeft() > 0;
    while (more) {
      more = greedy.pass();
    }
    return greedy.settled.toIntArray();
  }

  /** At least twice as many items are watched as are guessed. */
  private int mostRounds() {
    return (int) Math.sqrt(cells / 2.0);
  }

  /** Settles at least one round, and tells whether there may be more. */
  private boolean pass() {
    IntArrayList rounds = new IntArrayList(settled);
    rounds.addElements(rounds.size(), guess);
    Table table =
        new Table(
            objectives.pass(
                new GuessPass(
                    taken.length,
                    wanted.picks(),
                    wanted.units(),
                    rounds.toIntArray(),
                    settled.size(),
                    watched)));
    if (!settle(table)) {
      return false;
    }
    int length = Math.min(reach, room.itemsLeft());
    watched = leaders(table.gains, cells / length);
    guess = guessed(table, length);
    return watched.length > 0;
  }

  private boolean settle(Table table) {
    int outsider = table.bestOutsider();
    int best = best(leaders(table.gains, 1), table.gains, room);
    for (int round = 0; best >= 0 && !wanted.endAt(table.gains[best]); round++) {
      settled.add(best);
      taken[best] = true;
      room.add(best);
      table.play(best);
      if (round == guess.length || guess[round] != best) {
        reach = Math.min(mostRounds(), Math.max(reach, 2 * round));
        return room.itemsLeft() > 0;
      }
      best = best(watched, table.gains, room);
      if (outsider >= 0 && (best < 0 || table.mayLose(best, outsider))) {
        reach = Math.min(reach, Math.max(FEWEST_ROUNDS, 2 * round));
        return room.itemsLeft() > 0;
      }
    }
    return false;
  }

  /** The next rounds, if each changed the gains as it did at its place in the last guess. */
  private int[] guessed(Table table, int length) {
    CatalogRoom left = CatalogRoom.leftBy(order.rule(), settled.toIntArray());
    IntArrayList next = new IntArrayList();
    while (next.size() < length) {
      int best = best(watched, table.gains, left);
      if (best < 0) {
        break;
      }
      next.add(best);
      taken[best] = true;
      left.add(best);
      table.play(best);
    }
    next.forEach(item -> taken[item] = false);
    return next.toIntArray();
  }

  /** The first of these items that can still be added, or -1. */
  private int best(int[] items, long[] gains, CatalogRoom left) {
    int best = -1;
    for (int item : items) {
      if (!taken[item]
          && (best < 0 || order.compare(item, gains[item], best, gains[best]) < 0)
          && left.fits(item)) {
        best = item;
      }
    }
    return best;
  }

  /** The first so many of all items that can still be added. */
  private int[] leaders(long[] gains, int count) {
    GainQueue queue = new GainQueue(gains, order);
    IntArrayList leaders = new IntArrayList();
    for (int item = queue.takeBest();
        item >= 0 && leaders.size() < count;
        item = queue.takeBest()) {
      if (!taken[item] && room.fits(item)) {
        leaders.add(item);
      }
    }
    return leaders.toIntArray();
  }

  /** The result of one pass, with the gains brought forward as rounds are played. */
  private final class Table {
    private final long[] gains;
    private final long[] rises;
    private final long[][] changes;
    private final int[] columns = watched;
    private final int[] rowOfItem = Narrowing.positions(taken.length, guess);

    Table(GuessPass.Gains sums) {
      gains = sums.start();
      rises = sums.rises();
      changes = sums.changes();
    }

    void play(int item) {
      for (int place = 0; rowOfItem[item] >= 0 && place < columns.length; place++) {
        gains[columns[place]] += changes[rowOfItem[item]][place];
      }
    }

    /** The item that is not watched and could come first during the guess, or -1. */
    int bestOutsider() {
      int[] places = Narrowing.positions(taken.length, columns);
      int best = -1;
      for (int item = 0; item < taken.length; item++) {
        if (places[item] < 0
            && !taken[item]
            && room.fits(item)
            && (best < 0 || order.compare(item, peak(item), best, peak(best)) < 0)) {
          best = item;
        }
      }
      return best;
    }

    boolean mayLose(int item, int outsider) {
      return order.compare(outsider, peak(outsider), item, gains[item]) < 0;
    }

    private long peak(int outsider) {
      return gains[outsider] + rises[outsider];
    }
  }
}
