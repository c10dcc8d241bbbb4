package io.shortlist.core.ascent;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.RoomPrices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for the weighted mean of some cuts that proves the lowest bound, without a pass. Weight
 * moves, by exponentiated steps, to the cuts that are low at the mean's own best catalog. Any
 * weights give a valid cut. On click logs this proves a gap in half the passes of fixed weights.
 */
final class CutMixer {
  private static final int STEPS = 50;
  private static final double RATE = 0.4;

  /** Items whose slope starts below this share of their price are left out of the search. */
  private static final double NEAR = 0.5;

  /** Among this many items the search takes longer than a pass, and a narrower one does as well. */
  private static final int MANY_ITEMS = 20_000;

  private static final double NEAR_AMONG_MANY = 0.8;

  private CutMixer() {}

  /** Starts from the given positive weights. */
  static Cut lowest(List<Cut> cuts, double[] firstWeights, CatalogRule rule) {
    double[] slopes = mean(cuts, normalized(firstWeights)).slopes();
    RoomPrices prices = RoomPrices.clearing(rule, slopes);
    double share = slopes.length > MANY_ITEMS ? NEAR_AMONG_MANY : NEAR;
    IntArrayList found = new IntArrayList();
    for (int item = 0; item < slopes.length; item++) {
      if (rule.isKept(item) || slopes[item] > share * prices.of(rule, item)) {
        found.add(item);
      }
    }
    int[] near = found.toIntArray();
    List<Cut> narrowed = cuts.stream().map(cut -> narrowed(cut, near)).toList();
    return mean(cuts, bestWeights(narrowed, firstWeights, rule.narrowed(near)));
  }

  private static Cut narrowed(Cut cut, int[] items) {
    double[] slopes = new double[items.length];
    for (int at = 0; at < items.length; at++) {
      slopes[at] = cut.slopes()[items[at]];
    }
    return new Cut(cut.constant(), slopes);
  }

  private static double[] normalized(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double[] bestWeights(List<Cut> cuts, double[] firstWeights, CatalogRule rule) {
    double[] weights = firstWeights;
    double[] heights = new double[weights.length];
    double[] best = normalized(weights);
    double least = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= STEPS; step++) {
      weights = normalized(weights);
      Cut mean = mean(cuts, weights);
      measure(cuts, RoomPrices.bestPoint(rule, mean.slopes()), heights);
      double bound = 0;
      for (int at = 0; at < weights.length; at++) {
        bound += weights[at] * heights[at];
      }
      best = bound < least ? weights.clone() : best;
      least = Math.min(least, bound);
      double variance = 0;
      for (int at = 0; at < weights.length; at++) {
        variance += weights[at] * (heights[at] - bound) * (heights[at] - bound);
      }
      if (!(variance > 0)) {
        break;
      }
      for (int at = 0; at < weights.length; at++) {
        double push = RATE * (bound - heights[at]) / Math.sqrt(variance * step);
        weights[at] *= StrictMath.exp(Math.max(-1, Math.min(1, push)));
      }
    }
    return best;
  }

  private static Cut mean(List<Cut> cuts, double[] weights) {
    double constant = 0;
    double[] slopes = new double[cuts.get(0).slopes().length];
    for (int at = 0; at < weights.length; at++) {
      constant += weights[at] * cuts.get(at).constant();
      add(slopes, weights[at], cuts.get(at).slopes());
    }
    return new Cut(constant, slopes);
  }

  private static void add(double[] sums, double weight, double[] slopes) {
    for (int item = 0; item < sums.length; item++) {
      sums[item] += weight * slopes[item];
    }
  }

  private static void measure(List<Cut> cuts, double[] point, double[] heights) {
    int[] held = new int[point.length];
    int count = 0;
    for (int item = 0; item < point.length; item++) {
      held[count] = item;
      count += point[item] > 0 ? 1 : 0;
    }
    for (int at = 0; at < heights.length; at++) {
      double[] slopes = cuts.get(at).slopes();
      double height = cuts.get(at).constant();
      for (int index = 0; index < count; index++) {
        height += slopes[held[index]] * point[held[index]];
      }
      heights[at] = height;
    }
  }
}
