package io.shortlist.core.constraint;

/**
 * The best fractional catalog for item scores, as the prices at which its limits clear: it holds
 * the items that score above their price, and none that score below.
 *
 * <p>Any price of the budget gives a valid bound, namely that price plus the best total of the
 * scores less their costs at that price. The bound is convex and piecewise linear in the price, and
 * its least value is found by crossing a tangent from either side.
 *
 * @param ofBudget the price of all the budget that the kept items leave
 * @param ofPlace the price of one place in the catalog
 * @param ofChange what a new item pays on top
 * @param bound no allowed catalog, whole or fractional, has a higher total score
 */
public record RoomPrices(double ofBudget, double ofPlace, double ofChange, double bound) {
  /** Tangents cross at the optimum within 20 rounds; this only guards against rounding error. */
  private static final int MOST_ROUNDS = 100;

  /** The prices for these scores. A negative score counts only if its item is kept. */
  public static RoomPrices clearing(CatalogRule rule, double[] scores) {
    Tangent over = Tangent.at(rule, scores, 0);
    RoomPrices best = over.prices;
    Tangent within = new Tangent(0, 0, best);
    for (int round = 0; over.spent > 1 && round < MOST_ROUNDS; round++) {
      double price = Math.max(0, (over.score - within.score) / (over.spent - within.spent));
      Tangent next = Tangent.at(rule, scores, price);
      best = next.prices.bound <= best.bound ? next.prices : best;
      if (next.prices.bound <= (within.score + price * (1 - within.spent)) * (1 + 1e-13)) {
        break;
      }
      over = next.spent > 1 ? next : over;
      within = next.spent > 1 ? within : next;
    }
    double bound = best.bound;
    for (int item : rule.kept()) {
      bound += scores[item];
    }
    return new RoomPrices(best.ofBudget, best.ofPlace, best.ofChange, bound);
  }

  /**
   * What a free item pays for its room. Forcing it in, or out, lowers the bound by at least the
   * amount that its score lies below, or above, this.
   */
  public double of(CatalogRule rule, int item) {
    return ofBudget * rule.budgetShare(item) + ofPlace + (rule.isNew(item) ? ofChange : 0);
  }

  /** The free items that are best at one price of the budget: their score and their share of it. */
  private record Tangent(double score, double spent, RoomPrices prices) {
    static Tangent at(CatalogRule rule, double[] scores, double price) {
      double[] net = price > 0 ? new double[rule.items()] : scores;
      for (int item = 0; price > 0 && item < net.length; item++) {
        net[item] = scores[item] - price * rule.budgetShare(item);
      }
      TopScores top = new TopScores(rule, net, 0);
      double score = 0;
      double spent = 0;
      double bound = price;
      for (int item : top.items) {
        score += scores[item];
        spent += rule.budgetShare(item);
        bound += net[item];
      }
      double ofChange = Math.max(0, top.bestBeyondChanges - top.bestBeyondSize);
      return new Tangent(score, spent, new RoomPrices(price, top.bestBeyondSize, ofChange, bound));
    }
  }
}
