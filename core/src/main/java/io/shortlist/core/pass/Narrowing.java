package io.shortlist.core.pass;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** What {@link Objectives#narrowed} does to each block. */
public final class Narrowing implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int items;
  private final int[] kept;
  private final int settled;

  public Narrowing(int items, int[] kept, int settled) {
    this.items = items;
    this.kept = kept;
    this.settled = settled;
  }

  /** Each item's position in {@code kept}, or -1. */
  public static int[] positions(int items, int[] kept) {
    int[] positions = new int[items];
    Arrays.fill(positions, -1);
    for (int position = 0; position < kept.length; position++) {
      positions[kept[position]] = position;
    }
    return positions;
  }

  /** The function for one thread to apply to its blocks. */
  public UnaryOperator<Block> operator() {
    int[] renumbered = positions(items, kept);
    BlockBuilder scratch = new BlockBuilder();
    return block -> block.narrowed(renumbered, settled, scratch);
  }
}
