package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.RepeatEstimate;
import io.shortlist.core.pass.Fold;
import io.shortlist.core.pass.Totals;
import io.shortlist.core.search.Polisher;
import io.shortlist.prep.cluster.Partitions;
import java.io.Serializable;
import java.util.Iterator;

/** What the pass that fills the blocks learns of them. */
final class BlockCensus implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Totals.Count count = new Totals.Count();
  private final RepeatEstimate repeats = new RepeatEstimate();
  private long bytes;

  static BlockCensus of(Partitions<Block> blocks) {
    return blocks.fold(new Counting());
  }

  Totals totals() {
    return count.whole();
  }

  long bytes() {
    return bytes;
  }

  /**
   * Whether to merge identical objectives: always if they are few, and otherwise if that halves
   * them, since it then pays for its shuffle. Merging changes how sums round, so this depends on
   * the objectives alone, and not on where they lie.
   */
  boolean isWorthMerging() {
    long entries = totals().entries();
    return entries <= Polisher.GATHERED_ENTRIES || 2 * repeats.distinctEntries() <= entries;
  }

  private record Counting() implements Fold<Block, BlockCensus> {
    @Override
    public BlockCensus fold(Iterator<Block> blocks) {
      BlockCensus census = new BlockCensus();
      blocks.forEachRemaining(
          block -> {
            census.count.add(block);
            census.repeats.add(block);
            census.bytes += block.bytes();
          });
      return census;
    }

    @Override
    public BlockCensus merge(BlockCensus first, BlockCensus second) {
      Totals.counting().merge(first.count, second.count);
      first.repeats.merge(second.repeats);
      first.bytes += second.bytes;
      return first;
    }
  }
}
