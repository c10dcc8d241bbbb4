package io.shortlist.core.solve;

import java.util.Locale;

/** Why an algorithm stopped. */
public enum StopReason {
  /** The catalog is proven to be within the gap that was asked for. */
  GAP,
  /** The relaxation is solved. The gap that remains lies between it and whole catalogs. */
  CONVERGED,
  /** The bound has little left to fall, or branching has spent its operations. */
  STALL,
  /** The iteration limit was reached. */
  ITERATIONS,
  /** The time limit was reached. */
  TIME,
  /** The algorithm has no ascent, and ran to its end. */
  FINISHED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
