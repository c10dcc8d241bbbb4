package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.pass.Objectives;

/**
 * The items that are worth most alone, summed over requests: what most teams keep today. With costs
 * they go by worth per cost, unless one dear item beats that.
 */
public final class Popular {
  private Popular() {}

  public static int[] catalog(Objectives objectives, CatalogRule allowed) {
    return allowed.best(objectives.worthAlone());
  }
}
