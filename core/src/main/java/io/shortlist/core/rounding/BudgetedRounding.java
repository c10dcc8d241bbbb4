package io.shortlist.core.rounding;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.random.RandomGenerator;

/**
 * Pipage rounding under a budget. Mass moves among three fractional items at a time, in the one
 * direction that keeps both their sum and their cost, until one is whole or gone. Each item's
 * expected share stays as it was. New and previous items are rounded apart, so at most four
 * fractions are left, and each is rounded up by a coin only if its item fits.
 */
final class BudgetedRounding {
  private static final double DUST = 1e-9;

  private final CatalogRule rule;
  private final double[] x;
  private final RandomGenerator random;

  private BudgetedRounding(CatalogRule rule, double[] x, RandomGenerator random) {
    this.rule = rule;
    this.x = x;
    this.random = random;
  }

  static int[] round(CatalogRule rule, double[] point, RandomGenerator random) {
    double[] x = point.clone();
    BudgetedRounding rounding = new BudgetedRounding(rule, x, random);
    IntArrayList left = rounding.fractionsLeft(true);
    left.addAll(rounding.fractionsLeft(false));
    CatalogRoom room = new CatalogRoom(rule);
    IntArrayList catalog = IntArrayList.wrap(rule.kept());
    for (int item = 0; item < x.length; item++) {
      if (x[item] >= 1 - DUST && room.addIfFits(item)) {
        catalog.add(item);
      }
    }
    for (int item : left) {
      if (random.nextDouble() < x[item] && room.addIfFits(item)) {
        catalog.add(item);
      }
    }
    return catalog.intStream().sorted().toArray();
  }

  private IntArrayList fractionsLeft(boolean amongNew) {
    IntArrayList open = new IntArrayList();
    for (int item = 0; item < x.length; item++) {
      if (isFractional(item) && rule.isFree(item) && rule.isNew(item) == amongNew) {
        open.add(item);
        if (open.size() == 3) {
          move(open.toIntArray());
          open.removeIf((int moved) -> !isFractional(moved));
        }
      }
    }
    return open;
  }

  private boolean isFractional(int item) {
    return x[item] > DUST && x[item] < 1 - DUST;
  }

  private void move(int[] items) {
    double[] direction = new double[3];
    for (int at = 0; at < 3; at++) {
      direction[at] =
          (double) (rule.costUnits(items[(at + 1) % 3]) - rule.costUnits(items[(at + 2) % 3]));
    }
    if (direction[0] == 0 && direction[1] == 0) {
      direction = new double[] {1, -1, 0};
    }
    double ahead = reach(items, direction, 1);
    double back = reach(items, direction, -1);
    double step = random.nextDouble() * (ahead + back) < back ? ahead : -back;
    for (int at = 0; at < 3; at++) {
      x[items[at]] += step * direction[at];
    }
  }

  /** How far the shares can move one way before one of them is whole or gone. */
  private double reach(int[] items, double[] direction, int sign) {
    double reach = Double.POSITIVE_INFINITY;
    for (int at = 0; at < 3; at++) {
      double room = sign * direction[at] > 0 ? 1 - x[items[at]] : x[items[at]];
      reach = Math.min(reach, room / Math.abs(direction[at]));
    }
    return reach;
  }
}
