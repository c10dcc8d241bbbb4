package io.shortlist.core.pass;

import java.util.List;

/** All that an algorithm sees of the requests, whether they lie in memory or on a cluster. */
public interface Objectives extends AutoCloseable {
  /** The size of the ground set. */
  int items();

  Totals totals();

  Room room();

  <T> T pass(Pass<T> pass);

  /**
   * Each item's mean value as the only pick, rounded up. No item adds more to any catalog. The
   * first call takes a pass, and all calls share the array.
   */
  double[] worthAlone();

  /**
   * The objectives on a smaller ground set, whose item i is {@code kept[i]} here. Objectives with
   * no item beyond the first {@code settled} are dropped; means still divide by the whole weight.
   */
  Objectives narrowed(int[] kept, int settled);

  /** Runs the jobs side by side, each in one thread that holds all the objectives in memory. */
  <R> List<R> gathered(List<? extends Job<R>> jobs);

  /** A hash of the objectives and their weights that does not depend on their order. */
  default long fingerprint() {
    return pass(new Fingerprint()).value();
  }

  /** Frees what this instance cached. */
  @Override
  void close();
}
