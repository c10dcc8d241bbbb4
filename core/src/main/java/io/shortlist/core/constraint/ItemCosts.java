package io.shortlist.core.constraint;

import io.shortlist.core.BadInputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * Costs and their budget, counted in whole units of the budget's 18th digit. Sums are then exact
 * and the same in any order, and decimals add up as they are written: 0.1 and 0.2 fit in 0.3. A
 * cost with still finer digits is rounded up.
 */
final class ItemCosts implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int DIGITS = 18;

  /** More than any budget. Sums stop here, so they cannot overflow. */
  private static final long TOO_MUCH = 2_000_000_000_000_000_000L;

  private final double[] costs;
  private final long[] units;
  private final double budget;
  private final long budgetUnits;

  private ItemCosts(double[] costs, long[] units, double budget, long budgetUnits) {
    this.costs = costs;
    this.units = units;
    this.budget = budget;
    this.budgetUnits = budgetUnits;
  }

  static ItemCosts of(double[] costs, double budget) {
    if (!isAmount(budget)) {
      throw new BadInputException("The budget is " + budget + ". Use a finite number, 0 or more.");
    }
    BigDecimal written = BigDecimal.valueOf(budget);
    int decimals = DIGITS - written.precision() + written.scale();
    long[] units = new long[costs.length];
    for (int item = 0; item < costs.length; item++) {
      if (!isAmount(costs[item])) {
        throw new BadInputException(
            "Item %d costs %s. Use a finite number, 0 or more.".formatted(item, costs[item]));
      }
      units[item] = costs[item] > budget ? TOO_MUCH : inUnits(costs[item], decimals);
    }
    return new ItemCosts(costs.clone(), units, budget, inUnits(budget, decimals));
  }

  private static boolean isAmount(double number) {
    return number >= 0 && number < Double.POSITIVE_INFINITY;
  }

  private static long inUnits(double amount, int decimals) {
    return BigDecimal.valueOf(amount)
        .scaleByPowerOfTen(decimals)
        .setScale(0, RoundingMode.CEILING)
        .longValue();
  }

  double of(int item) {
    return costs[item];
  }

  double budget() {
    return budget;
  }

  long units(int item) {
    return units[item];
  }

  /** The units of the budget that these items leave; negative if they exceed it. */
  long unitsLeftBy(int[] items) {
    long spent = 0;
    for (int item : items) {
      spent = Math.min(TOO_MUCH, spent + units[item]);
    }
    return budgetUnits - spent;
  }

  double total(int[] items) {
    return Arrays.stream(items)
        .mapToObj(item -> BigDecimal.valueOf(costs[item]))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  ItemCosts narrowed(int[] some) {
    return new ItemCosts(
        Arrays.stream(some).mapToDouble(item -> costs[item]).toArray(),
        Arrays.stream(some).mapToLong(item -> units[item]).toArray(),
        budget,
        budgetUnits);
  }
}
