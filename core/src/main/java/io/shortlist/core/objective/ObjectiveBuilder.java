package io.shortlist.core.objective;

import io.shortlist.core.BadInputException;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Collects terms and brings them to canonical form, which keeps the value of every set of picks.
 *
 * <ul>
 *   <li>Coefficients are multiplied into weights and caps, and zeros are dropped.
 *   <li>A weight above its cap is cut to the cap, which tightens the relaxation.
 *   <li>A sum term that any one item fills becomes a max term.
 *   <li>All linear terms (one item, no cap, or a cap out of reach) join into one.
 *   <li>Max terms that rank the same items in the same order join into one.
 * </ul>
 *
 * <p>The items of one term must be distinct. The arrays passed in are not kept.
 */
public final class ObjectiveBuilder {
  /** The largest weight, or weight times coefficient: sums and products of these stay finite. */
  public static final double LARGEST_NUMBER = 1e100;

  private final List<Term> terms = new ArrayList<>();

  ObjectiveBuilder() {}

  /** Adds coefficient × min(cap, sum of picked weights). An infinite cap is no cap. */
  public ObjectiveBuilder sum(double coefficient, double cap, int[] items, double[] weights) {
    if (!(cap >= 0)) {
      throw new BadInputException("The cap " + cap + " must be a number that is not negative.");
    }
    if (cap > 0 && checked(coefficient) > 0) {
      add(coefficient * cap, coefficient, cap, items, weights);
    }
    return this;
  }

  /** Adds coefficient × the largest picked weight. */
  public ObjectiveBuilder max(double coefficient, int[] items, double[] weights) {
    add(TermCodes.MAX, checked(coefficient), Double.POSITIVE_INFINITY, items, weights);
    return this;
  }

  private void add(double cap, double coefficient, double most, int[] items, double[] weights) {
    int[] keptItems = new int[items.length];
    double[] keptWeights = new double[items.length];
    int kept = 0;
    for (int entry = 0; entry < items.length; entry++) {
      double weight = checked(coefficient * Math.min(most, checked(weights[entry])));
      if (weight > 0) {
        keptItems[kept] = items[entry];
        keptWeights[kept++] = weight;
      }
    }
    if (kept == items.length && kept > 0) {
      term(cap, keptItems, keptWeights);
    } else if (kept > 0) {
      term(cap, Arrays.copyOf(keptItems, kept), Arrays.copyOf(keptWeights, kept));
    }
  }

  /** Adds a term whose weights are positive and within its cap, and takes over the arrays. */
  void term(double cap, int[] items, double[] weights) {
    Term term = new Term(cap, items, weights);
    if (term.isLinear()) {
      term.cap = Double.POSITIVE_INFINITY;
    } else if (weights[weights.length - 1] == cap) {
      term.cap = TermCodes.MAX;
    }
    terms.add(term);
  }

  private static double checked(double number) {
    if (!(number >= 0 && number <= LARGEST_NUMBER)) {
      throw new BadInputException(
          "The number " + number + " must lie between 0 and 1e100. Rescale or fix it.");
    }
    return number;
  }

  /** The objective of the terms added so far. The builder is then empty and can be used again. */
  public Objective build() {
    Objective objective;
    if (terms.size() == 1) {
      Term only = terms.get(0);
      objective =
          new Objective(
              new double[] {only.cap}, new int[] {0, only.items.length}, only.items, only.weights);
    } else {
      objective = terms.isEmpty() ? Objective.EMPTY : flatten(joined());
    }
    terms.clear();
    return objective;
  }

  /** Sorting first fixes the order of every floating-point addition. */
  private List<Term> joined() {
    Collections.sort(terms);
    List<Term> joined = new ArrayList<>();
    Int2DoubleOpenHashMap linear = new Int2DoubleOpenHashMap();
    for (Term term : terms) {
      if (term.cap == Double.POSITIVE_INFINITY) {
        for (int entry = 0; entry < term.items.length; entry++) {
          linear.addTo(term.items[entry], term.weights[entry]);
        }
      } else if (joined.isEmpty() || !joined.get(joined.size() - 1).absorb(term)) {
        joined.add(term);
      }
    }
    if (!linear.isEmpty()) {
      joined.add(
          new Term(
              Double.POSITIVE_INFINITY,
              linear.keySet().toIntArray(),
              linear.values().toDoubleArray()));
    }
    return joined;
  }

  private static Objective flatten(List<Term> terms) {
    double[] caps = new double[terms.size()];
    int[] starts = new int[terms.size() + 1];
    for (int term = 0; term < caps.length; term++) {
      caps[term] = terms.get(term).cap;
      starts[term + 1] = starts[term] + terms.get(term).items.length;
    }
    int[] items = new int[starts[caps.length]];
    double[] weights = new double[items.length];
    for (int term = 0; term < caps.length; term++) {
      Term source = terms.get(term);
      System.arraycopy(source.items, 0, items, starts[term], source.items.length);
      System.arraycopy(source.weights, 0, weights, starts[term], source.items.length);
    }
    return new Objective(caps, starts, items, weights);
  }
}
