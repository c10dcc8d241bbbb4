package io.shortlist.core.baseline;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Pass;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Iterator;

/**
 * Replays Replacement-Greedy's rounds on each request: first those that are settled, then a guess
 * at the next ones. Requests keep nothing between passes.
 *
 * @param rounds the item of each round
 * @param settled how many of the rounds are no guess
 * @param watched the items whose gains are followed through the guessed rounds
 */
record GuessPass(
    int items, PickRule rule, FixedPoint units, int[] rounds, int settled, int[] watched)
    implements Pass<GuessPass.Gains> {

  /**
   * @param start each item's gain after the settled rounds
   * @param rises by item that is not watched, the most that the guessed rounds add to its gain
   * @param changes by guessed round and watched item, what the round does to the item's gain
   */
  record Gains(long[] start, long[] rises, long[][] changes) implements Serializable {}

  @Override
  public Gains fold(Iterator<Block> blocks) {
    Replay replay = new Replay();
    blocks.forEachRemaining(replay::add);
    return replay.gains;
  }

  @Override
  public Gains merge(Gains first, Gains second) {
    FixedPoint.add(first.start, second.start);
    FixedPoint.add(first.rises, second.rises);
    for (int round = 0; round < first.changes.length; round++) {
      FixedPoint.add(first.changes[round], second.changes[round]);
    }
    return first;
  }

  @Override
  public int resultSize(int groundSet) {
    return 2 * groundSet + (rounds.length - settled) * watched.length;
  }

  private final class Replay implements RequestGains.Sink {
    private final Gains gains =
        new Gains(
            new long[items], new long[items], new long[rounds.length - settled][watched.length]);
    private final int[] roundOfItem = Narrowing.positions(items, rounds);
    private final int[] placeOfItem = Narrowing.positions(items, watched);
    private final boolean[] added = new boolean[items];
    private final RequestGains request = new RequestGains(rule, units, added);
    private final RequestGains.Sink starting = (item, gain) -> gains.start[item] += gain;

    /** The rounds that concern the request in hand. */
    private final IntArrayList own = new IntArrayList();

    private long[] changes = new long[0];
    private boolean mayRise;

    void add(Block block) {
      for (int index = 0; index < block.size(); index++) {
        findRounds(block, index);
        mayRise = request.load(block, index);
        int next = 0;
        for (; next < own.size() && own.getInt(next) < settled; next++) {
          int item = rounds[own.getInt(next)];
          added[item] = true;
          if (mayRise) {
            request.picks().offer(item);
          }
        }
        request.post(starting);
        for (; next < own.size(); next++) {
          int item = rounds[own.getInt(next)];
          changes = gains.changes[own.getInt(next) - settled];
          request.offer(item, this);
          added[item] = true;
        }
        clear();
      }
    }

    private void findRounds(Block block, int index) {
      own.clear();
      int end = block.firstEntryOf(index + 1);
      for (int entry = block.firstEntryOf(index); entry < end; entry++) {
        int item = block.item(entry);
        if (roundOfItem[item] >= 0 && !added[item]) {
          added[item] = true; // For now, so that an item of several terms is listed once.
          own.add(roundOfItem[item]);
        }
      }
      clear();
      IntArrays.quickSort(own.elements(), 0, own.size());
    }

    private void clear() {
      for (int next = 0; next < own.size(); next++) {
        added[rounds[own.getInt(next)]] = false;
      }
    }

    @Override
    public void add(int item, long change) {
      if (placeOfItem[item] >= 0) {
        changes[placeOfItem[item]] += change;
      } else if (mayRise && change > 0) {
        gains.rises[item] += change;
      }
    }
  }
}
