package io.shortlist.core.objective;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How good a set of items is for one request: a sum of terms over the picked items.
 *
 * <p>A sum term is worth min(cap, sum of picked weights), and a max term its largest picked weight.
 * Items are indices into the ground set. The form is canonical (see {@link ObjectiveBuilder}), so
 * objectives written in different orders are equal and can be merged.
 */
public final class Objective implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stands in place of a cap to mark a max term. */
  static final double MAX = -1;

  /** Worth 0 whatever is picked. */
  public static final Objective EMPTY =
      new Objective(new double[0], new int[] {0}, new int[0], new double[0]);

  final double[] caps;
  final int[] starts;
  final int[] items;
  final double[] weights;

  /** The hash code once it is known, since maps ask again whenever they grow. */
  private transient int hashCode;

  Objective(double[] caps, int[] starts, int[] items, double[] weights) {
    this.caps = caps;
    this.starts = starts;
    this.items = items;
    this.weights = weights;
  }

  public static ObjectiveBuilder builder() {
    return new ObjectiveBuilder();
  }

  public int terms() {
    return caps.length;
  }

  /** The number of (term, item) pairs, which is what an objective costs to store and to scan. */
  public int entries() {
    return items.length;
  }

  public boolean isMax(int term) {
    return caps[term] == MAX;
  }

  /** The cap of a sum term; infinite if it has none. */
  public double cap(int term) {
    return caps[term];
  }

  /** A term's items, heaviest first. */
  public int[] items(int term) {
    return Arrays.copyOfRange(items, starts[term], starts[term + 1]);
  }

  /** A term's weights, in the order of its items, with the coefficient multiplied in. */
  public double[] weights(int term) {
    return Arrays.copyOfRange(weights, starts[term], starts[term + 1]);
  }

  /** What the picked items are worth. */
  public double value(IntPredicate picked) {
    double total = 0;
    for (int term = 0; term < caps.length; term++) {
      double reached = 0;
      for (int entry = starts[term]; entry < starts[term + 1]; entry++) {
        if (picked.test(items[entry])) {
          reached = isMax(term) ? Math.max(reached, weights[entry]) : reached + weights[entry];
        }
      }
      total += isMax(term) ? reached : Math.min(caps[term], reached);
    }
    return total;
  }

  /** A 64-bit hash of the content, the same in every JVM. */
  public long fingerprint() {
    long hash = caps.length;
    for (int term = 0; term < caps.length; term++) {
      hash = Hashes.combine(hash, Double.doubleToRawLongBits(caps[term]) + starts[term + 1]);
    }
    for (int entry = 0; entry < items.length; entry++) {
      hash = Hashes.combine(hash + items[entry], Double.doubleToRawLongBits(weights[entry]));
    }
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Objective that
        && hashCode() == that.hashCode()
        && Arrays.equals(items, that.items)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(caps, that.caps);
  }

  @Override
  public int hashCode() {
    if (hashCode == 0) {
      hashCode = Long.hashCode(fingerprint());
    }
    return hashCode;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("[");
    for (int term = 0; term < caps.length; term++) {
      text.append(term == 0 ? "" : " + ")
          .append(isMax(term) ? "max" : "sum up to " + caps[term])
          .append(Arrays.toString(items(term)))
          .append(Arrays.toString(weights(term)));
    }
    return text.append(']').toString();
  }
}
