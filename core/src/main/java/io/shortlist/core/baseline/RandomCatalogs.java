package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The baselines that draw their catalog. */
public final class RandomCatalogs {
  private RandomCatalogs() {}

  public static int[] uniform(CatalogRule budget, RandomGenerator random) {
    return budget.best(random.doubles(budget.items()).toArray());
  }

  /**
   * The rounding of Balkanski, Mirzasoleiman, Krause and Singer (2016), with ε = 1/4: shrink x by 1
   * − picks^(−1/4), draw each item on its own, and fall back on a uniform catalog if too many come
   * up. With one pick nothing is left of x, and the catalog holds only what must be kept.
   */
  public static int[] shrunk(CatalogRule budget, double[] x, int picks, RandomGenerator random) {
    double shrink = 1 - Math.pow(picks, -0.25);
    int[] drawn =
        IntStream.range(0, x.length)
            .filter(item -> budget.isKept(item) || random.nextDouble() < shrink * x[item])
            .toArray();
    return budget.allows(drawn) ? drawn : uniform(budget, random);
  }
}
