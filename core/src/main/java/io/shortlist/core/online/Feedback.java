package io.shortlist.core.online;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What some requests of a step say about a move. It holds {@link Sums} whose keys are items for the
 * slopes, and negative for the requests' weight and for each run's reward.
 */
public final class Feedback implements Serializable {
  private static final long serialVersionUID = 1L;

  static final int WEIGHT = -1;

  private final int[] keys;
  private final long[] cells;
  private final boolean exact;

  Feedback(Sums sums, boolean exact) {
    this.keys = sums.keys();
    this.cells = sums.cells(keys);
    this.exact = exact;
  }

  static int rewardKey(int run) {
    return WEIGHT - 1 - run;
  }

  /** The feedback of the requests of both, which does not depend on how they were divided. */
  public Feedback plus(Feedback other) {
    Sums sums = new Sums();
    sums.addAll(keys, cells);
    sums.addAll(other.keys, other.cells);
    return new Feedback(sums, exact && other.exact);
  }

  boolean exact() {
    return exact;
  }

  double sum(int key) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? 0 : Sums.value(cells, index);
  }

  /** The items with a positive slope, ascending. */
  int[] items() {
    return Arrays.copyOfRange(keys, firstItem(), keys.length);
  }

  /** Their slopes, summed by request weight. */
  double[] slopes() {
    return IntStream.range(firstItem(), keys.length)
        .mapToDouble(index -> Sums.value(cells, index))
        .toArray();
  }

  private int firstItem() {
    int index = Arrays.binarySearch(keys, 0);
    return index < 0 ? -index - 1 : index;
  }
}
