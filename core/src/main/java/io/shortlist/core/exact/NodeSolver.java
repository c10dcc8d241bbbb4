package io.shortlist.core.exact;

/** Solves the relaxation of nodes, a few steps at a time. For one thread. */
interface NodeSolver {
  /**
   * Goes on from an estimate, which may be another node's.
   *
   * @param priced the estimate's cut on this node, or on one that it is a part of
   */
  Estimate improve(Node node, Estimate from, PricedCut priced);

  /** Operations so far, of a few nanoseconds each. */
  long work();
}
