package io.shortlist.core.anneal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Swap values of {@link RankedLists}. A list remembers its picks, the last pick's weight and the
 * runner-up's, so one scan of an item's lists prices its swap with every member.
 *
 * <p>Lists are cut off some members beyond the picks of the catalog they are made for. That can
 * only understate a value, and makes a dense input sparse.
 */
final class RankedSwapValues extends SwapValues {
  private static final int SPARE_MEMBERS = 5;

  // A list's state is these numbers, and then an item and its weight for each pick.
  private static final int LAST = 0;
  private static final int RUNNER_UP = 1;
  private static final int PICKS = 2;
  private static final int FIRST_ENTRY = 3;
  private static final int END = 4;
  private static final int PICKED = 5;

  private final RankedLists lists;
  private final int noItem;
  private final double scale;
  private final int[] states;

  /** A bit per entry: is its item in the catalog? */
  private final long[] held;

  // Per item, a run of postings: where its list's state lies, its weight there, and its entry.
  private final int[] postingStarts;
  private final int[] postingStates;
  private final int[] postingWeights;
  private final int[] postingEntries;

  /** Starts empty, with lists long enough for catalogs like the one given. */
  RankedSwapValues(RankedLists lists, int items, int[] catalog) {
    super(items);
    this.lists = lists;
    noItem = items;
    boolean[] like = new boolean[items];
    Arrays.stream(catalog).forEach(item -> like[item] = true);
    held = new long[lists.firstEntry(lists.count()) / Long.SIZE + 1];
    postingStarts = new int[noItem + 2];
    int[] ends = new int[lists.count()];
    int length = 0;
    double heaviest = 0;
    for (int list = 0; list < ends.length; list++) {
      ends[list] = cutOff(list, like);
      length += PICKED + 2 * lists.picks(list);
      heaviest = Math.max(heaviest, lists.weight(lists.firstEntry(list)));
      for (int entry = lists.firstEntry(list); entry < ends[list]; entry++) {
        postingStarts[lists.item(entry) + 2]++;
      }
    }
    for (int item = 0; item < noItem; item++) {
      postingStarts[item + 2] += postingStarts[item + 1];
    }
    scale = Math.scalb(1.0, Math.min(1000, 29 - Math.getExponent(heaviest)));
    states = new int[length];
    postingStates = new int[postingStarts[noItem + 1]];
    postingWeights = new int[postingStates.length];
    postingEntries = new int[postingStates.length];
    for (int list = 0, state = 0; list < ends.length; list++) {
      post(list, state, ends[list]);
      state += PICKED + 2 * lists.picks(list);
    }
    work = 4L * postingStates.length + noItem;
  }

  /** The end of the entries that are kept. Equal weights stay together. */
  private int cutOff(int list, boolean[] like) {
    int end = lists.firstEntry(list + 1);
    int entry = lists.firstEntry(list);
    for (int left = lists.picks(list) + SPARE_MEMBERS; entry < end && left > 0; entry++) {
      left -= like[lists.item(entry)] ? 1 : 0;
    }
    while (entry < end && lists.weight(entry) == lists.weight(entry - 1)) {
      entry++;
    }
    return entry;
  }

  private void post(int list, int state, int end) {
    states[state + PICKS] = lists.picks(list);
    states[state + FIRST_ENTRY] = lists.firstEntry(list);
    states[state + END] = end;
    for (int pick = 0; pick < lists.picks(list); pick++) {
      states[state + PICKED + 2 * pick] = noItem;
    }
    for (int entry = lists.firstEntry(list); entry < end; entry++) {
      int posting = postingStarts[lists.item(entry) + 1]++;
      postingStates[posting] = state;
      postingWeights[posting] = weight(entry);
      postingEntries[posting] = entry;
    }
  }

  private int weight(int entry) {
    return (int) (lists.weight(entry) * scale + 0.5);
  }

  @Override
  void add(int item) {
    flip(item, 1);
  }

  @Override
  void remove(int item) {
    flip(item, 0);
  }

  /** A list changes only if the item outweighs its runner-up by at least {@code margin}. */
  private void flip(int item, int margin) {
    holds[item] = !holds[item];
    for (int posting = postingStarts[item]; posting < postingStarts[item + 1]; posting++) {
      int entry = postingEntries[posting];
      held[entry >>> 6] ^= 1L << entry;
      int state = postingStates[posting];
      if (postingWeights[posting] - states[state + RUNNER_UP] >= margin) {
        pickAgain(state);
      }
    }
    work += postingStarts[item + 1] - postingStarts[item];
  }

  private void pickAgain(int state) {
    count(state, -1);
    int end = states[state + END];
    int entry = nextHeld(states[state + FIRST_ENTRY], end);
    int weight = 0;
    for (int pick = 0, at = state + PICKED; pick < states[state + PICKS]; pick++, at += 2) {
      weight = entry < end ? weight(entry) : 0;
      states[at] = entry < end ? lists.item(entry) : noItem;
      states[at + 1] = weight;
      entry = nextHeld(entry + 1, end);
    }
    states[state + LAST] = weight;
    states[state + RUNNER_UP] = entry < end ? weight(entry) : 0;
    count(state, 1);
    work += 8L * states[state + PICKS];
  }

  /** Adds the list's part to the value and the losses, or takes it off. */
  private void count(int state, long sign) {
    for (int pick = 0, at = state + PICKED; pick < states[state + PICKS]; pick++, at += 2) {
      value += sign * states[at + 1];
      losses[states[at]] += sign * (states[at + 1] - states[state + RUNNER_UP]);
    }
  }

  /** The first entry from here on that is in the catalog; the end or beyond if there is none. */
  private int nextHeld(int from, int end) {
    for (int entry = from; entry < end; entry = (entry | 63) + 1) {
      long rest = held[entry >>> 6] >>> entry;
      if (rest != 0) {
        return entry + Long.numberOfTrailingZeros(rest);
      }
    }
    return end;
  }

  @Override
  long weigh(int entering) {
    forgetRivals();
    long gain = 0;
    int end = postingStarts[entering + 1];
    for (int posting = postingStarts[entering]; posting < end; posting++) {
      int state = postingStates[posting];
      int weight = postingWeights[posting];
      int last = states[state + LAST];
      gain += Math.max(0, weight - last);
      int relief = Math.max(0, Math.min(weight, last) - states[state + RUNNER_UP]);
      relieve(states[state + PICKED], relief);
      if (states[state + PICKS] > 1 && relief > 0) {
        for (int pick = 1; pick < states[state + PICKS]; pick++) {
          relieve(states[state + PICKED + 2 * pick], relief);
        }
      }
    }
    work += end - postingStarts[entering];
    return gain;
  }

  @Override
  long confirm(int entering, int leaving, long estimate, double least) {
    return estimate;
  }

  @Override
  void relatives(int item, SplittableRandom random, IntConsumer sink) {
    if (postingStarts[item] < postingStarts[item + 1]) {
      int state = postingStates[random.nextInt(postingStarts[item], postingStarts[item + 1])];
      for (int entry = states[state + FIRST_ENTRY]; entry < states[state + END]; entry++) {
        sink.accept(lists.item(entry));
      }
      work += states[state + END] - states[state + FIRST_ENTRY];
    }
  }
}
