package io.shortlist.core.baseline;

import it.unimi.dsi.fastutil.ints.IntHeapIndirectPriorityQueue;
import java.util.stream.IntStream;

/**
 * Items by gain, where gains mostly fall. The heap orders ceilings on the gains, and is mended only
 * when a gain rises above its ceiling or a stale ceiling comes to the top.
 */
final class GainQueue implements RequestGains.Sink {
  /** Callers lower these freely, but raise them only through {@link #add}. */
  private final long[] gains;

  private final long[] ceilings;
  private final IntHeapIndirectPriorityQueue heap;

  GainQueue(long[] gains, GreedyOrder order) {
    this.gains = gains;
    this.ceilings = gains.clone();
    int[] items = IntStream.range(0, gains.length).toArray();
    this.heap =
        new IntHeapIndirectPriorityQueue(
            items, items.clone(), (a, b) -> order.compare(a, ceilings[a], b, ceilings[b]));
  }

  @Override
  public void add(int item, long change) {
    gains[item] += change;
    if (change > 0 && gains[item] > ceilings[item] && heap.contains(item)) {
      ceilings[item] = gains[item];
      heap.changed(item);
    }
  }

  /** Returns an item that was taken. */
  void putBack(int item) {
    ceilings[item] = gains[item];
    heap.enqueue(item);
  }

  /** Removes the first item in the order; -1 if none is left. */
  int takeBest() {
    while (!heap.isEmpty()) {
      int item = heap.first();
      if (ceilings[item] == gains[item]) {
        return heap.dequeue();
      }
      ceilings[item] = gains[item];
      heap.changed();
    }
    return -1;
  }
}
