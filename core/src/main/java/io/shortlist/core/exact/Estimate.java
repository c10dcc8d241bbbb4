package io.shortlist.core.exact;

import io.shortlist.core.ascent.Cut;

/**
 * How far a node's relaxation has been solved. Only the cut is relied on; the rest steers.
 *
 * @param point about the best fractional catalog
 * @param relaxed about what that is worth in the relaxation
 * @param cut valid for every catalog, and low on the node's
 * @param memory what the {@link NodeSolver} needs to go on; empty at first
 */
record Estimate(double[] point, double relaxed, Cut cut, double[] memory) {
  long bytes() {
    return 8L * (2L * point.length + memory.length) + 128;
  }
}
