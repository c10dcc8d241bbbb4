package io.shortlist.spark.unseen;

import io.shortlist.core.objective.Merger;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.spark.engine.Engine;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Recorded requests, on the driver or on the executors. Results are the same either way. */
public sealed interface RequestSet permits DriverRequests, SparkRequests {
  /**
   * Sums something up over requests, in a way that their order cannot change.
   *
   * @param <T> a plain class, which Kryo can write
   */
  interface Fold<T> extends Serializable {
    T over(Iterator<RecordedRequest> requests);

    /** May reuse either result. */
    T merge(T first, T second);
  }

  /** Makes the weighted objectives of one request. */
  @FunctionalInterface
  interface Shaping extends Serializable {
    void into(RecordedRequest request, Merger.Sink sink);
  }

  RequestSet select(Selection selection);

  <T> T fold(Fold<T> fold);

  /** The merged objectives over a ground set of this many items. The caller closes them. */
  Engine.Loaded objectives(Shaping shaping, int items);

  JavaRDD<RecordedRequest> distributed(JavaSparkContext context);

  /** The same requests in the driver's memory. */
  RequestSet collected();
}
