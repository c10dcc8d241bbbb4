package io.shortlist.spark.unseen;

import io.shortlist.core.objective.Hashes;
import io.shortlist.prep.history.RecordedRequest;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Keeps some requests, or some of their rows. It looks at one request alone. */
@FunctionalInterface
public interface Selection extends Serializable {
  /** What is kept of the request, or null. */
  @Nullable RecordedRequest of(RecordedRequest request);

  /** The rows at or after one time and before another. */
  static Selection rowsBetween(long from, long until) {
    return request -> request.between(from, until);
  }

  /** The rows of a period, of those requests that have none before it. */
  static Selection begunBetween(long from, long until) {
    return request -> request.firstTime() >= from ? request.between(from, until) : null;
  }

  /** The requests whose ids draw a number in this part of [0, 1). */
  static Selection drawnBetween(long seed, double from, double until) {
    return request -> {
      double drawn = (key(seed, request) >>> 11) * 0x1p-53;
      return drawn >= from && drawn < until ? request : null;
    };
  }

  /** A hash of the request's id, so that no other request and no order of rows can change it. */
  static long key(long seed, RecordedRequest request) {
    long hash = seed;
    for (int at = 0; at < request.id().length(); at++) {
      hash = Hashes.combine(hash, request.id().charAt(at));
    }
    return hash;
  }

  /** The requests of which this selection keeps nothing. */
  default Selection others() {
    return request -> of(request) == null ? request : null;
  }
}
