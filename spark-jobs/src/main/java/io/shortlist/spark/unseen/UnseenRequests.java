package io.shortlist.spark.unseen;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.prep.model.ScoreModel;
import org.apache.spark.broadcast.Broadcast;

/**
 * Requests to value catalogs on.
 *
 * @param items the size of the whole ground set, whose items the catalogs hold
 */
public record UnseenRequests(
    RequestSet requests, Broadcast<ScoreModel> model, int items, PickRule picks) {
  /** The values are NaN if no request has a positive weight. */
  public UnseenGain gain(int[] catalog, int[] rival) {
    return UnseenGain.of(this, catalog, rival);
  }

  public UnseenRequests select(Selection selection) {
    return new UnseenRequests(requests.select(selection), model, items, picks);
  }
}
