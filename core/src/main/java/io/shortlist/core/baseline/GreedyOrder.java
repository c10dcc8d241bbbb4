package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which item greedy takes next: the one that gains most for its price, the lowest of equals. The
 * price is {@code perItem + perCost × cost}, with the cost in the rule's units.
 *
 * @param originals on a narrowed ground set, each item's number in the whole one, which ties go by
 */
record GreedyOrder(CatalogRule rule, double perItem, double perCost, int @Nullable [] originals)
    implements Serializable {
  /** In units of cost. It ranks free items first, and among themselves by gain. */
  private static final double NEXT_TO_NOTHING = 1e-20;

  static GreedyOrder byGain(CatalogRule rule) {
    return new GreedyOrder(rule, 1, 0, null);
  }

  static GreedyOrder byGainAmong(CatalogRule whole, int[] items) {
    return new GreedyOrder(whole.narrowed(items), 1, 0, items);
  }

  /** By gain; with costs also by gain per cost, and by gain per share of size and budget. */
  static List<GreedyOrder> worthTrying(CatalogRule rule) {
    GreedyOrder byGain = byGain(rule);
    if (!rule.hasCosts()) {
      return List.of(byGain);
    }
    GreedyOrder byCost = new GreedyOrder(rule, NEXT_TO_NOTHING, 1, null);
    if (rule.size() >= rule.items() || rule.room() == 0) {
      return List.of(byCost, byGain);
    }
    double meanCost = (rule.roomInCostUnits() + 1.0) / rule.room();
    return List.of(byCost, byGain, new GreedyOrder(rule, meanCost, 1, null));
  }

  /** Negative if the first item goes before the second. */
  int compare(int first, long firstGain, int second, long secondGain) {
    int order =
        perCost == 0
            ? Long.compare(secondGain, firstGain)
            : Double.compare(secondGain / price(second), firstGain / price(first));
    if (order != 0) {
      return order;
    }
    return originals == null ? first - second : originals[first] - originals[second];
  }

  private double price(int item) {
    return perItem + perCost * rule.costUnits(item);
  }

  /** Whether the best gain ends the rounds. A size is filled, but no money is spent for nothing. */
  boolean stopsAt(long gain) {
    return gain == 0 && rule.hasCosts();
  }
}
