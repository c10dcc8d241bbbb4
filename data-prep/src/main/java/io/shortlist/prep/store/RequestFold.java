package io.shortlist.prep.store;

import java.io.Serializable;

/**
 * Sums something up over requests, in a way that their order cannot change.
 *
 * @param <T> the result, which must be serializable
 */
public interface RequestFold<T> extends Serializable {
  /** Folds all requests that the cursor has yet to come to, maybe none. */
  T over(StoredRequest request);

  /** Combines two results, and may reuse either. */
  T merge(T first, T second);
}
