package io.shortlist.core.solve;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A catalog with its value and, where the algorithm proves one, its certificate.
 *
 * @param value from real, whole picks
 * @param valueExact whether all those picks are proven best; if not, the value is a lower bound
 * @param upperBound no allowed catalog is worth more
 * @param passes passes over the objectives, not counting those within a single task
 */
public record Solution(
    int[] catalog,
    double value,
    boolean valueExact,
    OptionalDouble upperBound,
    int iterations,
    StopReason stopReason,
    long passes,
    List<Progress> trace) {

  /** The most, as a share of the bound, that a better catalog could add. */
  public OptionalDouble gap() {
    return upperBound.stream().map(bound -> bound > 0 ? (bound - value) / bound : 0).findFirst();
  }
}
