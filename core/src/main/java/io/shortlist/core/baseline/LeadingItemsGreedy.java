package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Objectives;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replacement-Greedy's rounds among the items that are worth most alone, for a catalog that only a
 * size limits. Passes are then several times as fast, and their results far smaller.
 *
 * <p>No item gains more than it is worth alone. So the rounds are those of the whole ground set as
 * long as they gain more than the best item left out is worth. After that more items are let in.
 */
final class LeadingItemsGreedy {
  private static final int WIDENING = 4;

  private final Objectives objectives;
  private final GreedyRounds all;
  private final BiFunction<Objectives, GreedyRounds, int[]> player;

  /** Each item's worth alone; infinite if it is kept, and 0 if it is excluded. */
  private final double[] scores;

  /**
   * @param all rounds from the beginning, with no floor
   * @param player plays some rounds on some objectives, and returns all items so far in order
   */
  LeadingItemsGreedy(
      Objectives objectives, GreedyRounds all, BiFunction<Objectives, GreedyRounds, int[]> player) {
    this.objectives = objectives;
    this.all = all;
    this.player = player;
    CatalogRule rule = all.order().rule();
    double[] alone = objectives.worthAlone();
    scores = new double[alone.length];
    Arrays.setAll(
        scores,
        item ->
            rule.isKept(item) ? Double.POSITIVE_INFINITY : rule.isExcluded(item) ? 0 : alone[item]);
  }

  static boolean suits(CatalogRule rule) {
    return !rule.hasCosts() && !rule.limitsChanges();
  }

  /**
   * @param first leading items to begin with, if the caller has narrowed the objectives already
   */
  int[] play(ReplacementGreedy.@Nullable Leading first) {
    CatalogRule rule = all.order().rule();
    int[] chosen = first == null ? all.first() : playAmong(first, all.first());
    for (long count = (long) WIDENING * (first == null ? rule.size() : first.items().length);
        0 < count && 2 * count < rule.items() && chosen.length < rule.size();
        count *= WIDENING) {
      int[] leading = CatalogRule.of(rule.items(), (int) count).best(holding(chosen));
      try (Objectives narrowed = objectives.narrowed(leading, 0)) {
        chosen = playAmong(new ReplacementGreedy.Leading(leading, narrowed), chosen);
      }
    }
    return chosen.length < rule.size()
        ? player.apply(
            objectives,
            new GreedyRounds(all.order(), all.picks(), all.units(), chosen, GreedyRounds.NO_FLOOR))
        : chosen;
  }

  private double[] holding(int[] chosen) {
    Arrays.stream(chosen).forEach(item -> scores[item] = Double.POSITIVE_INFINITY);
    return scores;
  }

  private int[] playAmong(ReplacementGreedy.Leading leading, int[] chosen) {
    int[] items = leading.items();
    int[] positions = Narrowing.positions(scores.length, items);
    double outside = 0;
    for (int item = 0; item < scores.length; item++) {
      outside = positions[item] < 0 ? Math.max(outside, scores[item]) : outside;
    }
    GreedyRounds rounds =
        new GreedyRounds(
            GreedyOrder.byGainAmong(all.order().rule(), items),
            all.picks().narrowed(items),
            all.units(),
            Arrays.stream(chosen).map(item -> positions[item]).toArray(),
            all.units().units(outside * (1 + 1e-9))); // Room for rounding error.
    return Arrays.stream(player.apply(leading.objectives(), rounds))
        .map(item -> items[item])
        .toArray();
  }
}
