package io.shortlist.core.exact;

/**
 * An amount that every catalog's value is a whole multiple of, so that bounds round down to it.
 *
 * @param size 0 if none is known
 */
record ValueUnit(double size) {
  /** Covers the error of decimal fractions, and of dividing by the unit. */
  private static final double MARGIN = 1 + 1e-13;

  /** The most that a catalog can be worth, if it is worth at most {@code bound}. */
  double floor(double bound) {
    return size > 0 ? Math.min(bound, Math.floor(bound / size * MARGIN) * size * MARGIN) : bound;
  }

  /** The value itself if the bound leaves no room for a multiple above it, and else the bound. */
  double tightened(double bound, double value) {
    boolean coarse = size > value * SearchEffort.SMALLEST_GAP;
    return coarse && bound < value + size / 2 ? value : Math.max(value, floor(bound));
  }
}
