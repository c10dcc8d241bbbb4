package io.shortlist.core.search;

import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The smaller ground set that swap search works on: first the catalog's settled members, which
 * stay, then its weakest members and the strongest outsiders.
 *
 * @param items what each item of the smaller ground set is in the larger
 * @param settled how many of them are settled
 */
record DoubtfulItems(int[] items, int settled) {
  /**
   * Beyond the fractional items, this many more on each side of the catalog's edge are in doubt.
   */
  private static final int NEAR_EDGE = 128;

  /** Bounds the pairs of items that a pass reports on. */
  private static final int MOST_PER_SIDE = 2048;

  private static final double FRACTIONAL = 0.02;

  /** The doubt around a catalog. New and previous items are ranked apart, by merit. */
  static DoubtfulItems around(int[] catalog, CatalogRule budget, double[] shares, double[] merit) {
    boolean[] members = Valuation.members(budget.items(), catalog);
    boolean[] inDoubt = new boolean[budget.items()];
    for (boolean inside : new boolean[] {true, false}) {
      for (boolean fresh : new boolean[] {true, false}) {
        IntPredicate side =
            item -> budget.isFree(item) && members[item] == inside && budget.isNew(item) == fresh;
        int[] ranked = IntStream.range(0, budget.items()).filter(side).toArray();
        IntArrays.mergeSort(
            ranked, (a, b) -> (inside ? 1 : -1) * Double.compare(merit[a], merit[b]));
        long fractional =
            Arrays.stream(ranked)
                .filter(item -> Math.abs(shares[item] - (inside ? 1 : 0)) > FRACTIONAL)
                .count();
        Arrays.stream(ranked)
            .limit(Math.min(MOST_PER_SIDE, fractional + NEAR_EDGE))
            .forEach(item -> inDoubt[item] = true);
      }
    }
    int[] settled = Arrays.stream(catalog).filter(item -> !inDoubt[item]).toArray();
    IntStream doubtful = IntStream.range(0, budget.items()).filter(item -> inDoubt[item]);
    return new DoubtfulItems(
        IntStream.concat(Arrays.stream(settled), doubtful).toArray(), settled.length);
  }

  CatalogRule narrowed(CatalogRule budget) {
    return budget.keeping(Arrays.copyOf(items, settled)).narrowed(items);
  }

  double[] narrowed(double[] shares) {
    return Arrays.stream(items).mapToDouble(item -> shares[item]).toArray();
  }

  /** A sorted catalog of the larger ground set in the smaller. */
  int[] narrowed(int[] catalog) {
    return IntStream.range(0, items.length)
        .filter(at -> Arrays.binarySearch(catalog, items[at]) >= 0)
        .toArray();
  }

  int[] widened(int[] catalog) {
    return Arrays.stream(catalog).map(at -> items[at]).sorted().toArray();
  }
}
