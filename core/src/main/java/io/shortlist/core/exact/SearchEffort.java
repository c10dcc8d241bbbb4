package io.shortlist.core.exact;

/**
 * When a {@link BranchAndBound} stops, and how it draws random numbers.
 *
 * @param gap the share of the bound that may stay unproven
 * @param deadline in milliseconds since 1970, or {@link Long#MAX_VALUE} for no time limit
 * @param work without a time limit, the operations to spend
 */
public record SearchEffort(double gap, long deadline, long seed, long work) {
  /** Floating-point sums prove no smaller gap, unless all values are multiples of one unit. */
  public static final double SMALLEST_GAP = 1e-9;

  /** Up to about a minute of one core. */
  private static final long DEFAULT_WORK = 10_000_000_000L;

  public SearchEffort(double gap, long deadline, long seed) {
    this(gap, deadline, seed, DEFAULT_WORK);
  }

  boolean isTimed() {
    return deadline != Long.MAX_VALUE;
  }

  /** The highest bound that proves the gap for a catalog of this value. */
  double cutoff(double value) {
    return value / (1 - Math.max(gap, SMALLEST_GAP));
  }
}
