package io.shortlist.spark.unseen;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.spark.engine.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Requests on the executors. A selection is applied again on each use, and caches nothing. */
record SparkRequests(JavaRDD<RecordedRequest> requests, Engine engine) implements RequestSet {
  @Override
  public RequestSet select(Selection selection) {
    return new SparkRequests(requests.map(selection::of).filter(Objects::nonNull), engine);
  }

  @Override
  public <T> T fold(Fold<T> fold) {
    return requests
        .mapPartitions(part -> Collections.singleton(fold.over(part)).iterator())
        .treeReduce(fold::merge, requests.getNumPartitions() <= 16 ? 1 : 2);
  }

  @Override
  public Engine.Loaded objectives(Shaping shaping, int items) {
    JavaRDD<Request> shaped =
        requests.flatMap(
            request -> {
              List<Request> copies = new ArrayList<>(1);
              shaping.into(
                  request,
                  (objective, weight, count) ->
                      copies.add(new Request(request.id(), weight, Request.NO_TIME, 0, objective)));
              return copies.iterator();
            });
    return engine.load(shaped, items);
  }

  @Override
  public JavaRDD<RecordedRequest> distributed(JavaSparkContext context) {
    return requests;
  }

  @Override
  public RequestSet collected() {
    return new DriverRequests(requests.collect());
  }
}
