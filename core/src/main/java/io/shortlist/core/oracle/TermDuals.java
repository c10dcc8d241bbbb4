package io.shortlist.core.oracle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * One dual per term, which together bound the objective by a constant plus a price per item.
 *
 * <p>For a max term the dual is a floor u ≥ 0: the term is at most u + Σ (w − u)⁺. For a sum term
 * it is the share s in [0, 1] of the cap that is granted: the term is at most s × cap + (1 − s) Σ
 * w. Any duals in these ranges are valid, and all zeros price each item at its value alone.
 */
final class TermDuals {
  /** Mass within this of a limit counts as reaching it. */
  static final double REACHED = 1 - 1e-10;

  private final SlottedObjective objective;
  double[] values = new double[0];

  TermDuals(SlottedObjective objective) {
    this.objective = objective;
  }

  /**
   * The number if it is above 0, and else 0, without a branch that would often be guessed wrong.
   */
  static double positive(double number) {
    return 0.5 * (number + Math.abs(number));
  }

  void clear() {
    values = DoubleArrays.grow(values, objective.terms, 0);
    Arrays.fill(values, 0, objective.terms, 0);
  }

  /**
   * Sets the duals that are tight at the fractional picks {@code shares}, and fills {@code used}
   * with how much of each share the terms draw on. Returns the sum of that.
   */
  double tighten(double[] shares, double[] used) {
    clear();
    double total = 0;
    for (int slot = 0; slot < objective.slots; slot++) {
      used[slot] = objective.linear[slot] > 0 ? shares[slot] : 0;
      total += used[slot];
    }
    for (int term = 0; term < objective.terms; term++) {
      boolean isMax = objective.isMax[term];
      double limit = isMax ? 1 : objective.caps[term];
      double filled = 0;
      for (int entry = objective.termStarts[term]; entry < objective.termEnds[term]; entry++) {
        int slot = objective.entrySlots[entry];
        double share = shares[slot];
        double unit = isMax ? 1 : objective.entryWeights[entry];
        boolean full = filled + share * unit >= limit * REACHED;
        double drawn = full ? Math.min(share, (limit - filled) / unit) : share;
        if (drawn > used[slot]) {
          total += drawn - used[slot];
          used[slot] = drawn;
        }
        if (full) {
          values[term] = isMax ? objective.entryWeights[entry] : 1;
          break;
        }
        filled += share * unit;
      }
    }
    return total;
  }

  /** Fills in each slot's price and returns the constant. */
  double price(double[] prices) {
    System.arraycopy(objective.linear, 0, prices, 0, objective.slots);
    for (int term = 0; term < objective.terms; term++) {
      double floor = floor(term);
      double scale = scale(term);
      for (int entry = objective.termStarts[term];
          entry < objective.termEnds[term] && objective.entryWeights[entry] > floor;
          entry++) {
        prices[objective.entrySlots[entry]] += scale * (objective.entryWeights[entry] - floor);
      }
    }
    return constant();
  }

  double constant() {
    double constant = 0;
    for (int term = 0; term < objective.terms; term++) {
      if (values[term] > 0) {
        constant += objective.isMax[term] ? values[term] : (1 - scale(term)) * objective.caps[term];
      }
    }
    return constant;
  }

  /** The weight below which a term's items have no price. */
  double floor(int term) {
    return objective.isMax[term] ? values[term] : 0;
  }

  /** The part of a term's weights that goes into prices. */
  double scale(int term) {
    return objective.isMax[term] ? 1 : Math.max(0, 1 - values[term]);
  }
}
