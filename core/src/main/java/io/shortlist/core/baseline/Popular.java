package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import java.util.Arrays;
import java.util.Iterator;

/**
 * The items that are worth most alone, summed over requests: what most teams keep today. With costs
 * they go by worth per cost, unless one dear item beats that.
 */
public final class Popular {
  private Popular() {}

  public static int[] catalog(Objectives objectives, CatalogRule allowed) {
    return allowed.best(worthAlone(objectives));
  }

  /** Each item's mean value as the only pick, rounded up. No item adds more to any catalog. */
  public static double[] worthAlone(Objectives objectives) {
    FixedPoint units = objectives.totals().units();
    long[] sums = objectives.pass(new Summing(objectives.items(), units));
    return Arrays.stream(sums).mapToDouble(units::mean).toArray();
  }

  /** No weight exceeds its term's cap, so an item alone is worth the sum of its weights. */
  private record Summing(int items, FixedPoint units) implements Pass<long[]> {
    @Override
    public long[] fold(Iterator<Block> blocks) {
      long[] sums = new long[items];
      blocks.forEachRemaining(block -> add(block, sums));
      return sums;
    }

    private void add(Block block, long[] sums) {
      for (int index = 0; index < block.size(); index++) {
        double factor = units.factor(block.weight(index));
        int end = factor > 0 ? block.firstEntryOf(index + 1) : 0;
        for (int entry = block.firstEntryOf(index); entry < end; entry++) {
          sums[block.item(entry)] += FixedPoint.up(factor * block.entryWeight(entry));
        }
      }
    }

    @Override
    public long[] merge(long[] first, long[] second) {
      return FixedPoint.add(first, second);
    }
  }
}
