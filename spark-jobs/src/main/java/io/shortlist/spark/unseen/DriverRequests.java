package io.shortlist.spark.unseen;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.Merger;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Totals;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.spark.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Requests in the driver's memory, where a solve costs no Spark job. */
record DriverRequests(List<RecordedRequest> requests) implements RequestSet {
  @Override
  public RequestSet select(Selection selection) {
    return new DriverRequests(
        requests.stream().map(selection::of).filter(Objects::nonNull).toList());
  }

  @Override
  public <T> T fold(Fold<T> fold) {
    return fold.over(requests.iterator());
  }

  @Override
  public Engine.Loaded objectives(Shaping shaping, int items) {
    Merger merger = new Merger();
    requests.forEach(request -> shaping.into(request, merger::add));
    List<Block> blocks = merger.blocks();
    Totals totals = Totals.counting().fold(blocks.iterator()).whole();
    return new Engine.Loaded(LocalObjectives.of(items, blocks, totals), Engine.DRIVER);
  }

  @Override
  public JavaRDD<RecordedRequest> distributed(JavaSparkContext context) {
    return context.parallelize(new ArrayList<>(requests));
  }

  @Override
  public RequestSet collected() {
    return this;
  }
}
