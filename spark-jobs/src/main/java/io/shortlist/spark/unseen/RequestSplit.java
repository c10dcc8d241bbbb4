package io.shortlist.spark.unseen;

import io.shortlist.prep.store.Selection;
import java.io.Serializable;

/** Which requests to choose a catalog from, and which to value it on. None lies on both sides. */
record RequestSplit(Selection seen, Selection unseen) implements Serializable {
  /** The requests whose ids draw a number in this part of [0, 1) are unseen. */
  static RequestSplit drawn(long seed, double from, double until) {
    Selection unseen = Selection.drawnBetween(seed, from, until);
    return new RequestSplit(unseen.others(), unseen);
  }

  /** The rows before a period are seen, and the requests that begin in it are unseen. */
  static RequestSplit ahead(long from, long until) {
    return new RequestSplit(
        Selection.rowsBetween(Long.MIN_VALUE, from), Selection.begunBetween(from, until));
  }
}
