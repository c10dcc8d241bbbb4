package io.shortlist.core.ascent;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.constraint.RoomPrices;
import io.shortlist.core.objective.Block;
import io.shortlist.core.oracle.CutOracle;
import io.shortlist.core.oracle.SlopeSink;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;

/**
 * A linear upper bound on the mean value: no catalog, whole or fractional, is worth more than the
 * constant plus the slopes of its items. A weighted mean of cuts is a cut.
 */
public record Cut(double constant, double[] slopes) implements Serializable {
  /** Covers the floating-point error of building and averaging cuts. */
  private static final double MARGIN = 1 + 1e-12;

  /**
   * The cut that touches the relaxation at {@code x}, in one pass. Its slopes are a supergradient.
   */
  public static Cut at(Objectives objectives, PickRule rule, double[] x) {
    FixedPoint units = objectives.totals().units();
    Sums sums = objectives.pass(new Cutting(rule, x, units));
    return new Cut(units.mean(sums.constant), units.means(sums.slopes));
  }

  /**
   * The slopes of the cut at a catalog, but 0 for items that are not asked for and need not travel.
   */
  static double[] someSlopes(Objectives objectives, PickRule rule, int[] catalog, int[] asked) {
    FixedPoint units = objectives.totals().units();
    long[] sums = objectives.pass(new SomeSlopes(objectives.items(), rule, catalog, asked, units));
    double[] slopes = new double[objectives.items()];
    for (int at = 0; at < asked.length; at++) {
      slopes[asked[at]] = units.mean(sums[at]);
    }
    return slopes;
  }

  /** The cut's height at a fractional catalog, which may be shorter than the slopes. */
  public double valueAt(double[] x) {
    double value = constant;
    for (int item = 0; item < x.length; item++) {
      value += slopes[item] * x[item];
    }
    return value;
  }

  /** The most that any allowed catalog can be worth. */
  public double bound(CatalogRule rule) {
    return boundAt(RoomPrices.clearing(rule, slopes));
  }

  /** The same, given the prices that clear for the slopes. */
  double boundAt(RoomPrices prices) {
    return (constant + prices.bound()) * MARGIN;
  }

  /** The mean of this cut and another, which gets {@code share} of the weight. */
  public Cut toward(Cut other, double share) {
    double[] mixed = new double[slopes.length];
    for (int item = 0; item < mixed.length; item++) {
      mixed[item] = (1 - share) * slopes[item] + share * other.slopes[item];
    }
    return new Cut((1 - share) * constant + share * other.constant, mixed);
  }

  private static final class Sums implements SlopeSink, Serializable {
    private static final long serialVersionUID = 1L;

    private final long[] slopes;
    private long constant;
    private transient double factor;

    Sums(int items) {
      slopes = new long[items];
    }

    @Override
    public void add(int item, double slope) {
      slopes[item] += FixedPoint.up(slope * factor);
    }

    void addAll(Block block, CutOracle oracle, double[] x, FixedPoint units) {
      for (int index = 0; index < block.size(); index++) {
        factor = units.factor(block.weight(index));
        if (factor > 0) {
          double more = oracle.cut(block, index, x, this);
          constant += more > 0 ? FixedPoint.up(more * factor) : 0;
        }
      }
    }
  }

  private record Cutting(PickRule rule, double[] x, FixedPoint units) implements Pass<Sums> {
    @Override
    public Sums fold(Iterator<Block> blocks) {
      CutOracle oracle = new CutOracle(x.length, rule);
      Sums sums = new Sums(x.length);
      blocks.forEachRemaining(block -> sums.addAll(block, oracle, x, units));
      return sums;
    }

    @Override
    public Sums merge(Sums first, Sums second) {
      FixedPoint.add(first.slopes, second.slopes);
      first.constant += second.constant;
      return first;
    }
  }

  private record SomeSlopes(int items, PickRule rule, int[] catalog, int[] asked, FixedPoint units)
      implements Pass<long[]> {
    @Override
    public long[] fold(Iterator<Block> blocks) {
      long[] all = new Cutting(rule, Ascent.pointOf(catalog, items), units).fold(blocks).slopes;
      return Arrays.stream(asked).mapToLong(item -> all[item]).toArray();
    }

    @Override
    public long[] merge(long[] first, long[] second) {
      return FixedPoint.add(first, second);
    }

    @Override
    public int resultSize(int groundSet) {
      return asked.length;
    }
  }
}
