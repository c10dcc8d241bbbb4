package io.shortlist.core.baseline;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Pass;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Iterator;

/**
 * Replays Replacement-Greedy's rounds on each request: first those that are settled, then the
 * guessed ones. Requests keep nothing between passes.
 *
 * @param mostChanges how many changes a result may list by round
 */
record GuessPass(int items, PickRule rule, FixedPoint units, Guess guess, int mostChanges)
    implements Pass<GuessedGains> {
  @Override
  public GuessedGains fold(Iterator<Block> blocks) {
    Replay replay = new Replay();
    blocks.forEachRemaining(replay::add);
    return replay.gains;
  }

  @Override
  public GuessedGains merge(GuessedGains first, GuessedGains second) {
    return first.merge(second);
  }

  @Override
  public int resultSize(int groundSet) {
    return 2 * groundSet + guess.sumStarts()[guess.watched().length];
  }

  private final class Replay implements RequestGains.Sink {
    private final int[] rounds = guess.rounds();
    private final int settled = guess.settled();
    private final int[] roundOfItem = Narrowing.positions(items, rounds);
    private final int[] stretchOfRound = new int[guess.length()];

    /** Three numbers an item, which share a cache line: where its sums start, and its stretches. */
    private final int[] watch = new int[3 * items];

    private final boolean[] added = new boolean[items];
    private final RequestGains request = new RequestGains(rule, units, added);
    private final GuessedGains gains;
    private final RequestGains.Sink starting;

    /** The rounds that concern the request in hand. One term needs no replay of settled ones. */
    private int[] own = new int[0];

    private int round;
    private int stretch;

    Replay() {
      int[] sumStarts = guess.sumStarts();
      gains = new GuessedGains(items, sumStarts[sumStarts.length - 1], guess.length(), mostChanges);
      starting = (item, gain) -> gains.start[item] += gain;
      Arrays.fill(watch, Integer.MAX_VALUE);
      for (int place = 0; place < guess.watched().length; place++) {
        int at = 3 * guess.watched()[place];
        watch[at] = sumStarts[place];
        watch[at + 1] = guess.firstSummed()[place];
        watch[at + 2] = guess.firstExact()[place];
      }
      int[] starts = guess.stretchStarts();
      for (int number = 0; number + 1 < starts.length; number++) {
        Arrays.fill(stretchOfRound, starts[number], starts[number + 1], number);
      }
      Arrays.stream(rounds, 0, settled).forEach(item -> added[item] = true);
    }

    void add(Block block) {
      for (int index = 0; index < block.size(); index++) {
        replay(block, index);
      }
    }

    private void replay(Block block, int index) {
      int count = findRounds(block, index, request.load(block, index) ? 0 : settled);
      int firstGuessed = 0;
      for (; firstGuessed < count && own[firstGuessed] < settled; firstGuessed++) {
        request.picks().offer(rounds[own[firstGuessed]]);
      }
      request.post(starting);
      for (int next = firstGuessed; next < count; next++) {
        round = own[next] - settled;
        stretch = stretchOfRound[round];
        request.offer(rounds[own[next]], this);
        added[rounds[own[next]]] = true;
      }
      for (int next = firstGuessed; next < count; next++) {
        added[rounds[own[next]]] = false;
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
      if (change == 0 || added[item] || item == rounds[settled + round]) {
        return;
      }
      int firstSummed = watch[3 * item + 1];
      if (stretch >= watch[3 * item + 2]) {
        gains.addChange(GuessedGains.pair(round, item), change);
      } else if (change > 0 && stretch < firstSummed) {
        gains.rises[item] += change;
      } else if (firstSummed != Integer.MAX_VALUE) {
        int due = change > 0 ? stretch : Math.max(stretch + 1, firstSummed);
        gains.sums[watch[3 * item] + due - firstSummed] += change;
      }
    }
  }
}
