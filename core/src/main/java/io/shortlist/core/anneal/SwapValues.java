package io.shortlist.core.anneal;

import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * A catalog whose value is kept up to date as items come and go, and which tells what a swap would
 * change. Amounts are in whole units of its own, so they do not drift. For one thread.
 */
abstract class SwapValues {
  /** Stands for no item, in a swap that only adds or only removes. */
  static final int NONE = -1;

  final boolean[] holds;

  /** Per member, what the catalog would lose without it. The last place takes what no item does. */
  final long[] losses;

  /** Per member, how much less it would be missed beside the item last weighed. */
  final long[] reliefs;

  /** The members that have a relief, and maybe the place that is no item. */
  final int[] rivals;

  int rivalCount;
  long value;

  /** Operations so far, of a few nanoseconds each. */
  long work;

  private final long[] rivalStamps;
  private long stamp;

  SwapValues(int items) {
    holds = new boolean[items + 1];
    losses = new long[items + 1];
    reliefs = new long[items + 1];
    rivals = new int[items + 1];
    rivalStamps = new long[items + 1];
  }

  abstract void add(int item);

  abstract void remove(int item);

  void addAll(int[] items) {
    for (int item : items) {
      add(item);
    }
  }

  /** What adding the item would gain. Sets the rivals and their reliefs. */
  abstract long weigh(int entering);

  /**
   * What the swap would change, where losses and reliefs gave an estimate. Any amount below {@code
   * least} may stand for another. The entering item, if there is one, was the last to be weighed.
   */
  abstract long confirm(int entering, int leaving, long estimate, double least);

  /** Lists the items of one request, drawn at random from those that want this item. */
  abstract void relatives(int item, SplittableRandom random, IntConsumer sink);

  final void forgetRivals() {
    for (int rival = 0; rival < rivalCount; rival++) {
      reliefs[rivals[rival]] = 0;
    }
    rivalCount = 0;
    stamp++;
  }

  final void relieve(int member, long amount) {
    reliefs[member] += amount;
    if (rivalStamps[member] != stamp) {
      rivalStamps[member] = stamp;
      rivals[rivalCount++] = member;
    }
  }
}
