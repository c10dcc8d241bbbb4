package io.shortlist.core.pass;

import java.io.Serializable;

/**
 * Turns weighted amounts into whole units, whose sums, unlike those of doubles, are the same in any
 * order. That is why a catalog does not depend on the engine, the partitions or the row order.
 */
public final class FixedPoint implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double scale;
  private final double totalWeight;

  /**
   * @param mass the weighted sum of all entries; sums of up to eight times this fit in a long
   * @param totalWeight what {@link #mean} divides by
   */
  public FixedPoint(double mass, double totalWeight) {
    this.scale = Math.scalb(1.0, Math.min(600, 58 - Math.getExponent(mass)));
    this.totalWeight = totalWeight;
  }

  /** What to multiply the amounts of an objective with this weight by, before rounding. */
  public double factor(double weight) {
    return weight * scale;
  }

  /** Rounds a scaled amount that is not negative upwards, so that an upper bound stays one. */
  public static long up(double scaled) {
    return (long) scaled + 1;
  }

  /** The weighted mean that a sum of units stands for. */
  public double mean(long units) {
    return units / scale / totalWeight;
  }

  /** The weighted means that some sums of units stand for. */
  public double[] means(long[] units) {
    double[] means = new double[units.length];
    for (int index = 0; index < means.length; index++) {
      means[index] = mean(units[index]);
    }
    return means;
  }

  /** The units that a weighted mean stands for. */
  public long units(double mean) {
    return (long) (mean * totalWeight * scale);
  }

  /** Adds {@code second} to {@code first}, element by element, and returns {@code first}. */
  public static long[] add(long[] first, long[] second) {
    for (int index = 0; index < first.length; index++) {
      first[index] += second[index];
    }
    return first;
  }
}
