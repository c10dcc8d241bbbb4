package io.shortlist.prep.cluster;

import io.shortlist.prep.table.Choices;

/**
 * Where the user wants the passes over the objectives to run. The catalog is the same either way.
 */
public enum Engine {
  /** Wherever {@link Placement} finds best. */
  AUTO,
  /** Every pass on the executors. */
  SPARK,
  /** Every pass in the driver's memory, on its cores. */
  DRIVER;

  public String label() {
    return Choices.label(this);
  }
}
