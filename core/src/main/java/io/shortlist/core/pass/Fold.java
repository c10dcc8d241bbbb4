package io.shortlist.core.pass;

import io.shortlist.core.objective.ExactSum;
import java.io.Serializable;
import java.util.Iterator;

/**
 * A function folded over elements that lie in several places. The result must not depend on how
 * they are spread over calls, nor on their order: sum with {@link FixedPoint} or {@link ExactSum}.
 *
 * @param <T> the result, which must be serializable
 */
public interface Fold<E, T> extends Serializable {
  /** Folds some of the elements, maybe none. Several threads call this at once. */
  T fold(Iterator<E> elements);

  /** Combines two results, and may reuse either. */
  T merge(T first, T second);
}
