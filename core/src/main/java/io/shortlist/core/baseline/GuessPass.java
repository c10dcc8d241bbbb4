package io.shortlist.core.baseline;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Pass;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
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

    /** The rounds that concern the request in hand. One term needs no replay of settled ones. */
    private int[] own = new int[0];

    private long[] changes = new long[0];
    private boolean mayRise;

    Replay() {
      Arrays.stream(rounds, 0, settled).forEach(item -> added[item] = true);
    }

    void add(Block block) {
      for (int index = 0; index < block.size(); index++) {
        mayRise = request.load(block, index);
        int count = findRounds(block, index, mayRise ? 0 : settled);
        int firstGuessed = 0;
        for (; firstGuessed < count && own[firstGuessed] < settled; firstGuessed++) {
          request.picks().offer(rounds[own[firstGuessed]]);
        }
        request.post(starting);
        for (int next = firstGuessed; next < count; next++) {
          changes = gains.changes[own[next] - settled];
          request.offer(rounds[own[next]], this);
          added[rounds[own[next]]] = true;
        }
        for (int next = firstGuessed; next < count; next++) {
          added[rounds[own[next]]] = false;
        }
      }
    }

    /** Lists the request's rounds from one on, in order and each once. Returns how many. */
    private int findRounds(Block block, int index, int from) {
      int first = block.firstEntryOf(index);
      int end = block.firstEntryOf(index + 1);
      own = IntArrays.grow(own, end - first, 0);
      int count = 0;
      for (int entry = first; entry < end; entry++) {
        own[count] = roundOfItem[block.item(entry)];
        count += (from - 1 - own[count]) >>> 31; // Written in any case, to spare a branch.
      }
      if (count < 2) {
        return count;
      }
      Arrays.sort(own, 0, count);
      int distinct = 1;
      for (int next = 1; next < count; next++) {
        if (own[next] != own[distinct - 1]) {
          own[distinct++] = own[next];
        }
      }
      return distinct;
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
