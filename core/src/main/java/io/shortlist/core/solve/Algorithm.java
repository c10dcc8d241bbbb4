package io.shortlist.core.solve;

import io.shortlist.core.BadInputException;
import java.util.Locale;

/** The ways to choose a catalog. */
public enum Algorithm {
  /** Relax, round several times, and improve by swaps. */
  POLISHED,
  /** Relax and round once, as Nikolaou et al. publish it. */
  PIPAGE,
  /**
   * Stan et al.: add the item that improves the requests' picks most, by addition or replacement.
   */
  REPLACEMENT_GREEDY,
  /** Balkanski et al.: relax, shrink, and round each item independently. */
  CONTINUOUS,
  /** Optimize as if every request could use the whole catalog. */
  ONE_STAGE,
  /** The items that are worth most alone. */
  POPULAR,
  /** A uniformly random catalog. */
  RANDOM,
  /** Branch and bound on cuts, until the optimum is proven or the effort is spent. */
  EXACT,
  /** Balkanski et al.: take the best single swap while it gains. */
  LOCAL_SEARCH,
  /** Mitrovic et al.: pass once over the items, and keep those that reach a threshold. */
  STREAMING,
  /** Mitrovic et al.: greedy on random shares of the items, and again on what they chose. */
  DISTRIBUTED;

  /** Whether the algorithm can choose under a budget. */
  public boolean honoursCosts() {
    return this != LOCAL_SEARCH && this != STREAMING;
  }

  /** Refuses, by name, an algorithm that cannot choose under a budget. */
  public void requireCosts() {
    if (!honoursCosts()) {
      throw new BadInputException(
          "The algorithm %s cannot honour item costs. Use polished, or a size without a budget."
              .formatted(label()));
    }
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
