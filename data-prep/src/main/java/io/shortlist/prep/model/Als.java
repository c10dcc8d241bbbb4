package io.shortlist.prep.model;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.mllib.recommendation.ALS;
import org.apache.spark.mllib.recommendation.MatrixFactorizationModel;
import org.apache.spark.mllib.recommendation.Rating;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Facility location on embeddings that MLlib's alternating least squares learns from a log, so that
 * a request values items it has not seen. An item's weight is the predicted score.
 */
public final class Als implements AutoCloseable {
  /** What the log's scores are. */
  public enum Feedback {
    /** Counts of clicks or plays; what is missing is mildly disliked. */
    IMPLICIT,
    /** Ratings; what is missing is unknown. */
    EXPLICIT
  }

  /**
   * Each iteration deepens the lineage that tasks deserialize. Ten overflowed a default 1 MB stack,
   * and cutting the lineage would need a checkpoint folder that all workers share.
   */
  private static final int ITERATIONS = 5;

  private static final double REGULARIZATION = 0.1;

  /** The start of ALS depends on its blocks, so their number follows the log's size alone. */
  private static final long ROWS_A_BLOCK = 2_000_000;

  private final JavaPairRDD<Integer, Request> numbered;
  private final MatrixFactorizationModel factors;
  private final long seed;
  private final List<Broadcast<Nearest>> searches = new ArrayList<>();

  /** Trains on requests whose objectives are the plain sums of their scores. */
  public Als(JavaRDD<Request> log, long rows, int rank, Feedback feedback, long seed) {
    this.seed = seed;
    int blocks = (int) (2 + rows / ROWS_A_BLOCK);
    numbered =
        log.sortBy(Request::id, true, blocks)
            .zipWithIndex()
            .mapToPair(pair -> new Tuple2<>(Math.toIntExact(pair._2()), pair._1()))
            .persist(StorageLevel.MEMORY_AND_DISK());
    JavaRDD<Rating> ratings = numbered.flatMap(Als::ratings);
    if (ratings.isEmpty()) {
      numbered.unpersist(false);
      throw new BadInputException(
          "--model als has nothing to learn from: no score is positive. Check --min-score.");
    }
    Set<Integer> lasting = new HashSet<>();
    try {
      factors =
          new ALS()
              .setRank(rank)
              .setIterations(ITERATIONS)
              .setLambda(REGULARIZATION)
              .setImplicitPrefs(feedback == Feedback.IMPLICIT)
              .setBlocks(blocks)
              .setSeed(seed)
              .run(ratings);
      lasting.addAll(List.of(factors.userFeatures().id(), factors.productFeatures().id()));
    } finally {
      uncacheDescendants(ratings.rdd(), lasting);
      if (lasting.isEmpty()) {
        numbered.unpersist(false);
      }
    }
  }

  /** MLlib leaves its blocks and steps cached. They are the RDDs that come from its input. */
  private static void uncacheDescendants(RDD<?> input, Set<Integer> spared) {
    Map<Integer, Boolean> known = new HashMap<>(Map.of(input.id(), true));
    for (JavaRDD<?> cached :
        JavaSparkContext.fromSparkContext(input.context()).getPersistentRDDs().values()) {
      if (!spared.contains(cached.id()) && descends(cached.rdd(), input.id(), known)) {
        cached.unpersist(false);
      }
    }
  }

  private static boolean descends(RDD<?> rdd, int ancestor, Map<Integer, Boolean> known) {
    Boolean answer = rdd.id() < ancestor ? Boolean.FALSE : known.get(rdd.id());
    if (answer != null) {
      return answer;
    }
    boolean descends = false;
    for (int parent = 0; parent < rdd.dependencies().size() && !descends; parent++) {
      descends = descends(rdd.dependencies().apply(parent).rdd(), ancestor, known);
    }
    known.put(rdd.id(), descends);
    return descends;
  }

  private static Iterator<Rating> ratings(Tuple2<Integer, Request> request) {
    Objective objective = request._2().objective();
    List<Rating> ratings = new ArrayList<>();
    if (objective.terms() > 0) {
      int[] items = objective.items(0);
      double[] scores = objective.weights(0);
      for (int entry = 0; entry < items.length; entry++) {
        ratings.add(new Rating(request._1(), items[entry], scores[entry]));
      }
    }
    return ratings.iterator();
  }

  /** The learned vector of each item that has a positive score. */
  SortedMap<Integer, double[]> itemVectors() {
    return new TreeMap<>(byNumber(factors.productFeatures()).collectAsMap());
  }

  /** The learned vectors of the requests, numbered in the order of their ids. */
  JavaPairRDD<Integer, double[]> requestVectors() {
    return byNumber(factors.userFeatures());
  }

  /** The search for each request's {@code count} best items. */
  public Nearest nearest(int count, Nearest.Search search) {
    Nearest.Choice choice = new Nearest.Choice(Nearest.Similarity.DOT, count, search, seed);
    return Nearest.of(itemVectors(), requestVectors().values(), choice);
  }

  /** The log's requests, each now worth its best pick among the items that this search finds. */
  public JavaRDD<Request> requests(Nearest nearest) {
    Broadcast<Nearest> search =
        JavaSparkContext.fromSparkContext(numbered.context()).broadcast(nearest);
    searches.add(search);
    return numbered
        .leftOuterJoin(requestVectors())
        .values()
        .map(
            pair -> {
              Request request = pair._1();
              Objective objective =
                  pair._2().isPresent()
                      ? search.value().objective(pair._2().get())
                      : Objective.EMPTY;
              return request.worth(objective);
            });
  }

  private static JavaPairRDD<Integer, double[]> byNumber(RDD<Tuple2<Object, double[]>> features) {
    return features.toJavaRDD().mapToPair(pair -> new Tuple2<>((Integer) pair._1(), pair._2()));
  }

  @Override
  public void close() {
    if (!numbered.context().isStopped()) {
      numbered.unpersist(false);
      factors.userFeatures().unpersist(false);
      factors.productFeatures().unpersist(false);
      searches.forEach(search -> search.unpersist(false));
    }
  }
}
