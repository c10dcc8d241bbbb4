package io.shortlist.core.pass;

import io.shortlist.core.objective.Block;

/**
 * A fold over every block of objectives. Its result must not depend on how the objectives are
 * spread over the blocks either.
 */
public interface Pass<T> extends Fold<Block, T> {
  /** About how many numbers a result holds, which tells an engine where to merge results. */
  default int resultSize(int items) {
    return items;
  }
}
