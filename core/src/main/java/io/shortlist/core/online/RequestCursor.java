package io.shortlist.core.online;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import java.util.Iterator;

/** Reads the requests of unmerged blocks one by one, forwards only, holding a block at a time. */
public final class RequestCursor {
  private final Iterator<Block> blocks;
  private Block block = new BlockBuilder().build();
  private long next;

  /** Starts after the first {@code skipped} requests. */
  public RequestCursor(Iterator<Block> blocks, long skipped) {
    this.blocks = blocks;
    this.next = skipped;
  }

  /** Advances to the next request, and returns the block that holds it at {@link #index}. */
  Block advance() {
    while (next >= block.size()) {
      next -= block.size();
      block = blocks.next();
    }
    next++;
    return block;
  }

  int index() {
    return (int) next - 1;
  }
}
