package io.shortlist.core.pass;

import io.shortlist.core.objective.Block;
import java.io.Serializable;
import java.util.Iterator;

/**
 * A function folded over every block. The result must not depend on how objectives are spread over
 * blocks, nor blocks over calls: sum with {@link FixedPoint} or {@link ExactSum}.
 *
 * @param <T> the result, which must be serializable
 */
public interface Pass<T> extends Serializable {
  /** Folds some of the blocks, maybe none. Several threads call this at once. */
  T fold(Iterator<Block> blocks);

  /** Combines two results, and may reuse either. */
  T merge(T first, T second);

  /** About how many numbers a result holds, which tells an engine where to merge results. */
  default int resultSize(int items) {
    return items;
  }
}
