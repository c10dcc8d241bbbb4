package io.shortlist.core.ascent;

import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The nearest fractional catalog to a point, in Euclidean distance, which may weigh the items.
 *
 * <p>The nearest point lowers every coordinate by one shift, over its weight, and clips it to [0,
 * 1]. With a limit on changes, new items are first capped where their own shift leaves them. A
 * budget has a shift of its own, in proportion to costs, which is searched for around the others.
 */
public final class Projection {
  private static final int MOST_ROUNDS = 60;
  private static final double CLOSE = 1e-13;

  private final CatalogRule rule;
  private final double[] point;
  private final IntToDoubleFunction weights;
  private final int[] free;
  private final int[] fresh;

  private Projection(CatalogRule rule, double[] point, IntToDoubleFunction weights) {
    this.rule = rule;
    this.point = point;
    this.weights = weights;
    IntArrayList positive = new IntArrayList(point.length);
    for (int item = 0; item < point.length; item++) {
      if (point[item] > 0 && rule.isFree(item)) {
        positive.add(item);
      }
    }
    free = positive.toIntArray();
    fresh = rule.limitsChanges() ? Arrays.stream(free).filter(rule::isNew).toArray() : new int[0];
  }

  /** Returns the projection of {@code point}, which is left as it is. */
  public static double[] onto(CatalogRule rule, double[] point) {
    return new Projection(rule, point, item -> 1).nearest();
  }

  /** The same, where each item's squared distance counts by its positive weight. */
  public static double[] onto(CatalogRule rule, double[] point, double[] weights) {
    return new Projection(rule, point, item -> weights[item]).nearest();
  }

  private double[] nearest() {
    double[] x = withinCounts(0);
    return rule.hasCosts() && excess(x) > 0 ? withinBudget(x) : x;
  }

  /** The nearest point within the size and the changes, after this shift for the budget. */
  private double[] withinCounts(double budgetShift) {
    double[] lowered = budgetShift > 0 ? point.clone() : point;
    double[] x = new double[point.length];
    for (int item : free) {
      x[item] = 1;
      if (budgetShift > 0) {
        lowered[item] -= budgetShift * rule.budgetShare(item) / weights.applyAsDouble(item);
      }
    }
    lower(lowered, x, fresh, rule.roomForNew());
    lower(lowered, x, free, rule.room());
    for (int item : rule.kept()) {
      x[item] = 1;
    }
    return x;
  }

  /** Replaces the caps in {@code x} by the shifted point clipped to them, within the room. */
  private void lower(double[] from, double[] x, int[] items, int room) {
    double shift = 0;
    if (items.length > room) {
      Ramps ramps = new Ramps(items.length);
      for (int item : items) {
        double weight = weights.applyAsDouble(item);
        ramps.add(from[item] * weight, x[item] * weight, 1 / weight);
      }
      shift = ramps.leastShift(room);
    }
    for (int item : items) {
      x[item] = Ramps.clip(from[item] - shift / weights.applyAsDouble(item), x[item]);
    }
  }

  /**
   * The shift that the budget would need alone is enough, and often right. Else the Illinois method
   * closes in from both sides, and the two last points are mixed to spend just the budget.
   */
  private double[] withinBudget(double[] unshifted) {
    double low = 0;
    double high = shiftOfBudgetAlone();
    double[] over = unshifted;
    double[] under = withinCounts(high);
    double above = excess(over);
    double below = excess(under);
    int lastSide = 0;
    for (int round = 0; round < MOST_ROUNDS && below < -CLOSE && above > CLOSE; round++) {
      double shift = low + (high - low) * above / (above - below);
      double[] x = withinCounts(shift);
      double excess = excess(x);
      if (excess > 0) {
        low = shift;
        over = x;
        above = excess;
        below /= lastSide > 0 ? 2 : 1;
        lastSide = 1;
      } else {
        high = shift;
        under = x;
        below = excess;
        above /= lastSide < 0 ? 2 : 1;
        lastSide = -1;
      }
    }
    double spare = -excess(under);
    double share = spare > 0 ? spare / (spare + excess(over)) : 0;
    for (int item : free) {
      under[item] = Ramps.clip(under[item] + share * (over[item] - under[item]), 1);
    }
    return under;
  }

  private double shiftOfBudgetAlone() {
    Ramps ramps = new Ramps(free.length);
    for (int item : free) {
      double speed = rule.budgetShare(item) / weights.applyAsDouble(item);
      if (speed > 0) {
        ramps.add(point[item] / speed, 1 / speed, speed * rule.budgetShare(item));
      }
    }
    return ramps.leastShift(1);
  }

  /** The share of the budget by which a point exceeds it. */
  private double excess(double[] x) {
    double spent = 0;
    for (int item : free) {
      spent += x[item] * rule.budgetShare(item);
    }
    return spent - 1;
  }
}
