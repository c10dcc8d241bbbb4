package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Objectives;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * Replacement-Greedy's rounds among the items that are worth most alone, for a catalog that only a
 * size limits. Passes are then several times as fast, and often one task can hold the objectives.
 *
 * <p>No item gains more than it is worth alone. So the rounds are those of the whole ground set as
 * long as they gain more than the best item left out is worth. After that more items are let in.
 */
final class LeadingItemsGreedy {
  private static final int WIDENING = 4;

  private LeadingItemsGreedy() {}

  static boolean suits(CatalogRule rule) {
    return !rule.hasCosts() && !rule.limitsChanges();
  }

  /**
   * @param all rounds from the beginning, with no floor
   * @param player plays some rounds on some objectives, and returns all items so far in order
   */
  static int[] play(
      Objectives objectives, GreedyRounds all, BiFunction<Objectives, GreedyRounds, int[]> player) {
    CatalogRule rule = all.order().rule();
    int[] none = {};
    long[] alone =
        objectives
            .pass(new GuessPass(rule.items(), all.picks(), all.units(), none, 0, none))
            .start();
    double[] scores = new double[alone.length];
    Arrays.setAll(
        scores,
        item ->
            rule.isKept(item) ? Double.POSITIVE_INFINITY : rule.isExcluded(item) ? 0 : alone[item]);
    int[] chosen = all.first();
    for (long count = (long) WIDENING * Math.max(1, rule.size());
        2 * count < rule.items() && chosen.length < rule.size();
        count *= WIDENING) {
      int[] leading = CatalogRule.of(rule.items(), (int) count).best(scores);
      chosen = playAmong(leading, scores, objectives, after(chosen, all), player);
    }
    return chosen.length < rule.size() ? player.apply(objectives, after(chosen, all)) : chosen;
  }

  private static GreedyRounds after(int[] chosen, GreedyRounds all) {
    return new GreedyRounds(all.order(), all.picks(), all.units(), chosen, GreedyRounds.NO_FLOOR);
  }

  /** The leading items are in ascending order, so that ties go as they would among all. */
  private static int[] playAmong(
      int[] leading,
      double[] alone,
      Objectives objectives,
      GreedyRounds rest,
      BiFunction<Objectives, GreedyRounds, int[]> player) {
    int[] positions = Narrowing.positions(alone.length, leading);
    double outside = 0;
    for (int item = 0; item < alone.length; item++) {
      outside = positions[item] < 0 ? Math.max(outside, alone[item]) : outside;
    }
    GreedyRounds rounds =
        new GreedyRounds(
            GreedyOrder.byGain(rest.order().rule().narrowed(leading)),
            rest.picks().narrowed(leading),
            rest.units(),
            Arrays.stream(rest.first()).map(item -> positions[item]).toArray(),
            (long) (outside * (1 + 1e-9))); // Room for rounding error.
    try (Objectives narrowed = objectives.narrowed(leading, 0)) {
      return Arrays.stream(player.apply(narrowed, rounds)).map(item -> leading[item]).toArray();
    }
  }
}
