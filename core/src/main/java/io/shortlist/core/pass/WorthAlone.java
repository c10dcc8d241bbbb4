package io.shortlist.core.pass;

import io.shortlist.core.objective.Block;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Keeps {@link Objectives#worthAlone} of one set of objectives, so that it takes one pass. */
public final class WorthAlone {
  private double @Nullable [] worth;

  /** Whichever thread asks first makes the pass. */
  public synchronized double[] of(Objectives objectives) {
    if (worth == null) {
      FixedPoint units = objectives.totals().units();
      worth = units.means(objectives.pass(new Summing(objectives.items(), units)));
    }
    return worth;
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
