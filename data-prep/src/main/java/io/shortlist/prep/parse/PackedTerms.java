package io.shortlist.prep.parse;

import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;

/**
 * An objective's terms as bytes, as chunks, the store and the packed copy of prepared objectives
 * hold them: their number, and for each its kind, coefficient, cap, and entries of item and weight.
 */
public final class PackedTerms {
  private PackedTerms() {}

  /** Writes what precedes a term's entries. */
  static void writeStart(Packer out, boolean max, double coefficient, double cap, int entries) {
    out.count(max ? 1 : 0);
    out.number(coefficient);
    out.number(cap);
    out.count(entries);
  }

  public static void write(Objective objective, Packer out) {
    out.count(objective.terms());
    for (int term = 0; term < objective.terms(); term++) {
      int[] items = objective.items(term);
      double[] weights = objective.weights(term);
      writeStart(out, objective.isMax(term), 1, objective.cap(term), items.length);
      for (int entry = 0; entry < items.length; entry++) {
        out.count(items[entry]);
        out.number(weights[entry]);
      }
    }
  }

  /** Copies the next objective, and gives each item its number in the ground set. */
  public static void copy(Unpacker in, int[] numbers, Packer out) {
    int terms = in.size();
    out.count(terms);
    for (int term = 0; term < terms; term++) {
      boolean max = in.count() == 1;
      double coefficient = in.number();
      double cap = in.number();
      int entries = in.size();
      writeStart(out, max, coefficient, cap, entries);
      for (int entry = 0; entry < entries; entry++) {
        out.count(numbers[in.size()]);
        out.number(in.number());
      }
    }
  }

  public static Objective read(Unpacker in) {
    ObjectiveBuilder builder = Objective.builder();
    for (int left = in.size(); left > 0; left--) {
      boolean max = in.count() == 1;
      double coefficient = in.number();
      double cap = in.number();
      int[] items = new int[in.size()];
      double[] weights = new double[items.length];
      for (int entry = 0; entry < items.length; entry++) {
        items[entry] = in.size();
        weights[entry] = in.number();
      }
      if (max) {
        builder.max(coefficient, items, weights);
      } else {
        builder.sum(coefficient, cap, items, weights);
      }
    }
    return builder.build();
  }
}
