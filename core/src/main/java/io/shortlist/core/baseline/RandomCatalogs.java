package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The baselines that draw their catalog. */
public final class RandomCatalogs {
  private RandomCatalogs() {}

  /** Goes through the items in a random order, and takes each one that still fits. */
  public static int[] uniform(CatalogRule allowed, RandomGenerator random) {
    return inOrderOf(random.doubles(allowed.items()).toArray(), allowed);
  }

  /**
   * The rounding of Balkanski, Mirzasoleiman, Krause and Singer (2016), with ε = 1/4: shrink x by 1
   * − picks^(−1/4), and draw each item on its own. As published that leaves most of the catalog
   * empty, and all of it with one pick, and gives up if too many items come up. Here the largest
   * shares fill the room that is left, and the smallest go if there is none. A catalog so holds the
   * published one, and keeps its guarantee.
   */
  public static int[] shrunk(CatalogRule allowed, double[] x, int picks, RandomGenerator random) {
    double shrink = 1 - Math.pow(picks, -0.25);
    double[] ranks = new double[x.length];
    Arrays.setAll(ranks, item -> x[item] + (random.nextDouble() < shrink * x[item] ? 2 : 0));
    return inOrderOf(ranks, allowed);
  }

  /** The kept items, and each other one that still fits, from the highest rank down. */
  private static int[] inOrderOf(double[] ranks, CatalogRule allowed) {
    if (!allowed.hasCosts()) {
      return allowed.best(ranks);
    }
    int[] items = IntStream.range(0, ranks.length).toArray();
    IntArrays.mergeSort(items, (a, b) -> Double.compare(ranks[b], ranks[a]));
    CatalogRoom room = new CatalogRoom(allowed);
    return Arrays.stream(items)
        .filter(item -> allowed.isKept(item) || room.addIfFits(item))
        .sorted()
        .toArray();
  }
}
