package io.shortlist.core.constraint;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The free items with the highest scores that the size and the limit on changes allow, whatever
 * they cost, in expected linear time. Ties go to the lower index.
 */
final class TopScores {
  private static final int SAMPLE_EVERY = 32;

  /** In ascending order. */
  final int[] items;

  /** The best score that the size left out, or 0. */
  final double bestBeyondSize;

  /** The best score that the limit on changes left out, or 0. */
  final double bestBeyondChanges;

  private final double[] scores;
  private final int[] candidates;
  private int count;

  /** Items that score {@code floor} or less are no candidates; NaN admits all. */
  TopScores(CatalogRule rule, double[] scores, double floor) {
    this.scores = scores;
    this.candidates = new int[rule.items()];
    double likely = likelyFloor(rule);
    boolean raised = likely > floor; // False if either is NaN.
    admit(rule, raised ? likely : floor);
    if (raised && count <= rule.room()) {
      admit(rule, floor);
    }
    bestBeyondChanges = rule.limitsChanges() ? keepBest(rule.roomForNew(), rule::isNew) : 0;
    bestBeyondSize = keepBest(rule.room(), item -> true);
    items = Arrays.copyOf(candidates, count);
  }

  /** A score that about twice the room exceed, by a sample; NaN where that would spare little. */
  private double likelyFloor(CatalogRule rule) {
    int size = rule.items() / SAMPLE_EVERY;
    long rank = 2L * rule.room() / SAMPLE_EVERY + 8;
    if (rule.limitsChanges() || 4 * rank > size) {
      return Double.NaN;
    }
    double[] sample = new double[size];
    Arrays.setAll(sample, at -> scores[at * SAMPLE_EVERY]);
    return largest(sample, size, (int) rank);
  }

  private void admit(CatalogRule rule, double floor) {
    count = 0;
    for (int item = 0; item < rule.items(); item++) {
      if (!(scores[item] <= floor) && rule.isFree(item)) {
        candidates[count++] = item;
      }
    }
  }

  /** Drops all but the best few of some candidates, and returns the best score dropped. */
  private double keepBest(int few, IntPredicate among) {
    double[] values = new double[count];
    int rivals = 0;
    for (int index = 0; index < count; index++) {
      if (among.test(candidates[index])) {
        values[rivals++] = scores[candidates[index]];
      }
    }
    if (rivals <= few) {
      return 0;
    }
    double edge = largest(values, rivals, few);
    int ties = few;
    for (int index = 0; index < few; index++) {
      ties -= values[index] > edge ? 1 : 0;
    }
    int left = 0;
    for (int index = 0; index < count; index++) {
      int item = candidates[index];
      if (scores[item] > edge || !among.test(item) || (scores[item] == edge && ties-- > 0)) {
        candidates[left++] = item;
      }
    }
    count = left;
    return edge;
  }

  /** Hoare's selection: the value of this rank from 0, with none smaller left before it. */
  private static double largest(double[] values, int length, int rank) {
    int low = 0;
    int high = length - 1;
    for (long round = 1; low < high; round++) {
      double pivot = values[low + (int) ((round * 0x9E3779B97F4A7C15L >>> 33) % (high - low + 1))];
      int up = low;
      int down = high;
      while (up <= down) {
        while (values[up] > pivot) {
          up++;
        }
        while (values[down] < pivot) {
          down--;
        }
        if (up <= down) {
          double moved = values[up];
          values[up++] = values[down];
          values[down--] = moved;
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
    return values[rank];
  }
}
