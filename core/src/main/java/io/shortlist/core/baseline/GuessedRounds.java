package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.search.Valuation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Plays Replacement-Greedy's rounds on the gains that one pass returned. While the guess was right,
 * no gain here is below the true one, so a winner whose gain is exact is greedy's own, and its
 * round is <i>settled</i>. After that the gains are estimates.
 */
final class GuessedRounds {
  private final GreedyRounds wanted;
  private final Guess guess;
  private final GuessedGains found;
  private final int[] stretchStarts;
  private final int[] sumStarts;
  private final int[] placeOfItem;

  /** By watched item, the stretch whose sum is the next to count. */
  private final int[] nextSum;

  private final PairChanges pairs;
  private final long[] gains;
  private final GainQueue queue;
  private final boolean[] taken;
  private final CatalogRoom room;
  private final IntArrayList rounds;
  private int stretch;

  GuessedRounds(GreedyRounds wanted, Guess guess, GuessedGains found) {
    this.wanted = wanted;
    this.guess = guess;
    this.found = found;
    stretchStarts = guess.stretchStarts();
    sumStarts = guess.sumStarts();
    placeOfItem = Narrowing.positions(found.start.length, guess.watched());
    nextSum = guess.firstSummed().clone();
    pairs = new PairChanges(guess, found);
    gains = found.start;
    queue = new GainQueue(gains, wanted.order());
    int[] settled = Arrays.copyOf(guess.rounds(), guess.settled());
    taken = Valuation.members(gains.length, settled);
    room = CatalogRoom.leftBy(wanted.order().rule(), settled);
    rounds = new IntArrayList(settled);
  }

  /** The items of all rounds so far, in their order. */
  int[] played() {
    return rounds.toIntArray();
  }

  int count() {
    return rounds.size();
  }

  int roundsLeft() {
    return room.itemsLeft();
  }

  /** The gain of an item that has been played is the one that it won with. */
  long gain(int item) {
    return gains[item];
  }

  /** Plays the rounds that can be settled, one at least, and tells whether greedy has ended. */
  boolean settle() {
    for (int round = 0; ; round++) {
      int best = takeBest();
      if (endsWith(best)) {
        return true;
      } else if (round > 0 && !isExact(best)) {
        queue.putBack(best);
        return false;
      }
      play(best);
      if (round >= found.horizon || guess.item(round) != best) {
        return room.itemsLeft() == 0;
      }
    }
  }

  private boolean isExact(int item) {
    return placeOfItem[item] >= 0 && guess.firstExact()[placeOfItem[item]] <= stretch;
  }

  private boolean endsWith(int best) {
    return best < 0 || wanted.endAt(gains[best]);
  }

  /** Plays one round by the estimates, and returns its item, or -1 if greedy would end. */
  int playLikely() {
    int best = takeBest();
    while (best >= 0 && hasSumDue(placeOfItem[best])) {
      countSum(placeOfItem[best]);
      queue.putBack(best);
      best = takeBest();
    }
    if (endsWith(best)) {
      return -1;
    }
    play(best);
    return best;
  }

  /** Whether some of an item's next sum has come about by now, so that its lead may be stale. */
  private boolean hasSumDue(int place) {
    return place >= 0
        && nextSum[place] <= guess.firstExact()[place]
        && nextSum[place] <= Math.max(stretch + 1, guess.firstSummed()[place]);
  }

  /** The first so many of the items that can still be added. */
  int[] leaders(int count) {
    GainQueue all = new GainQueue(gains, wanted.order());
    IntArrayList leaders = new IntArrayList();
    for (int item = takeBest(all); item >= 0 && leaders.size() < count; item = takeBest(all)) {
      leaders.add(item);
    }
    return leaders.toIntArray();
  }

  private int takeBest() {
    return room.itemsLeft() > 0 ? takeBest(queue) : -1;
  }

  private int takeBest(GainQueue from) {
    int best = from.takeBest();
    while (best >= 0 && (taken[best] || !room.fits(best))) {
      best = from.takeBest();
    }
    return best;
  }

  private void play(int item) {
    taken[item] = true;
    room.add(item);
    rounds.add(item);
    int played = rounds.size() - guess.settled();
    if (played == 1) { // The first round goes by the exact gains that the pass began with.
      for (int other = 0; other < found.rises.length; other++) {
        change(other, found.rises[other]);
      }
      countSums();
    }
    pairs.of(item, this::change);
    if (stretch + 1 < stretchStarts.length && played == stretchStarts[stretch + 1]) {
      stretch++;
      countSums();
    }
  }

  private void change(int item, long change) {
    if (!taken[item]) {
      queue.add(item, change);
    }
  }

  private void countSums() {
    for (int place = 0; place < nextSum.length; place++) {
      if (nextSum[place] == stretch && stretch <= guess.firstExact()[place]) {
        countSum(place);
      }
    }
  }

  private void countSum(int place) {
    int at = sumStarts[place] + nextSum[place]++ - guess.firstSummed()[place];
    change(guess.watched()[place], found.sums[at]);
  }
}
