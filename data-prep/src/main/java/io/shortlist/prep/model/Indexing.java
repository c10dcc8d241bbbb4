package io.shortlist.prep.model;

import io.shortlist.core.objective.Hashes;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Builds an index of the items' vectors. They are dealt at random into shards, whose graphs the
 * executors build side by side. A sample of the requests is also searched exactly: on one half of
 * it the search is widened until it finds enough, and on the other half its recall is measured.
 */
final class Indexing {
  private static final int SAMPLE = 512;

  /** What the first half of the sample must reach, for all requests to stay above 0.95. */
  private static final double WANTED_RECALL = 0.965;

  /** Each shard costs every request a search, so there are few. */
  private static final int ITEMS_PER_SHARD = 500_000;

  private static final long NUMBERS_PER_SHARD = 1 << 28;

  /** A search that keeps this share of a shard in view costs as much as the exact one. */
  private static final int WIDEST_SHARE = 100;

  private final PackedVectors[] shards;
  private final double[][] sample;
  private final int count;
  private final NeighbourGraph[] graphs;

  /** By request of the sample, its truly nearest items. */
  private final BestItems[] truth;

  private Indexing(
      JavaSparkContext spark, PackedVectors[] shards, double[][] sample, int count, long seed) {
    this.shards = shards;
    this.sample = sample;
    this.count = count;
    this.graphs = new NeighbourGraph[shards.length];
    this.truth = new BestItems[sample.length];
    Arrays.setAll(truth, request -> new BestItems(count));
    List<BuiltShard> built = build(spark, shards, sample, count, seed);
    for (int shard = 0; shard < shards.length; shard++) {
      shards[shard] = new PackedVectors(shards[shard], built.get(shard).order);
      graphs[shard] = built.get(shard).graph;
      built.get(shard).offerTo(truth);
    }
  }

  /** Empty if the index would be no faster than the exact search, at the recall wanted. */
  static Optional<Nearest> of(
      SortedMap<Integer, double[]> byItem, JavaRDD<double[]> requests, Nearest.Choice choice) {
    double[][] sample = sample(requests, choice.seed());
    if (sample.length < 2 || byItem.size() <= choice.count()) {
      return Optional.empty();
    }
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(requests.context());
    return new Indexing(spark, dealt(byItem, choice), sample, choice.count(), choice.seed())
        .widened();
  }

  /** The requests whose vectors hash lowest, which no order or partitioning changes. */
  private static double[][] sample(JavaRDD<double[]> requests, long seed) {
    return requests
        .map(vector -> new Tuple2<>(hash(vector, seed), vector))
        .takeOrdered(SAMPLE, new ByHash())
        .stream()
        .map(Tuple2::_2)
        .toArray(double[][]::new);
  }

  private static long hash(double[] vector, long seed) {
    long hash = seed;
    for (double number : vector) {
      hash = Hashes.combine(hash, Double.doubleToLongBits(number));
    }
    return hash;
  }

  private static final class ByHash implements Comparator<Tuple2<Long, double[]>>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Tuple2<Long, double[]> first, Tuple2<Long, double[]> second) {
      return first._1().compareTo(second._1());
    }
  }

  private static PackedVectors[] dealt(SortedMap<Integer, double[]> byItem, Nearest.Choice choice) {
    List<Map.Entry<Integer, double[]>> all = new ArrayList<>(byItem.entrySet());
    Collections.shuffle(all, new Random(choice.seed()));
    long size = all.size();
    long numbers = size * all.get(0).getValue().length;
    int shards =
        (int) (2 + Math.max((size - 1) / ITEMS_PER_SHARD / 2, numbers / NUMBERS_PER_SHARD));
    return IntStream.range(0, shards)
        .mapToObj(at -> all.subList((int) (at * size / shards), (int) ((at + 1) * size / shards)))
        .map(share -> new PackedVectors(share, choice.similarity()))
        .toArray(PackedVectors[]::new);
  }

  private static List<BuiltShard> build(
      JavaSparkContext spark, PackedVectors[] shards, double[][] sample, int count, long seed) {
    List<Broadcast<PackedVectors>> shared = Arrays.stream(shards).map(spark::broadcast).toList();
    try {
      return spark
          .parallelize(IntStream.range(0, shards.length).boxed().toList(), shards.length)
          .map(
              at -> new BuiltShard(shared.get(at).value(), sample, count, Hashes.combine(seed, at)))
          .collect();
    } finally {
      shared.forEach(Broadcast::destroy);
    }
  }

  private Optional<Nearest> widened() {
    int first = count / shards.length + 8;
    int widest = Math.max(4 * first, shards[0].size() / WIDEST_SHARE);
    for (int beam = first; beam <= widest; beam += beam / 4) {
      IndexedNeighbours finder = new IndexedNeighbours(shards, graphs, beam);
      if (recall(finder, 0, sample.length / 2) >= WANTED_RECALL) {
        double measured = recall(finder, sample.length / 2, sample.length);
        return Optional.of(new Nearest(finder, count, measured));
      }
    }
    return Optional.empty();
  }

  /** An item that is as similar as the last of the true ones counts as one of them. */
  private double recall(IndexedNeighbours finder, int from, int to) {
    long wanted = 0;
    long found = 0;
    for (int request = from; request < to; request++) {
      BestItems best = new BestItems(count);
      finder.find(sample[request], best);
      double least = truth[request].least();
      wanted += truth[request].items().length;
      found += Arrays.stream(best.similarities()).filter(alike -> alike >= least).count();
    }
    return wanted == 0 ? 1 : (double) found / wanted;
  }

  /** What an executor makes of a shard: its graph, and the sample's truly nearest items in it. */
  private static final class BuiltShard implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int NODES_IN_CACHE = 256;

    /** The shard's nodes in the graph's order. */
    private final int[] order;

    private final NeighbourGraph graph;
    private final int[][] items;
    private final double[][] similarities;

    BuiltShard(PackedVectors vectors, double[][] sample, int count, long seed) throws IOException {
      order = NearbyOrder.of(vectors);
      graph = NeighbourGraph.of(new PackedVectors(vectors, order), seed);
      List<PackedVectors.Scorer> scorers = Arrays.stream(sample).map(vectors::scorer).toList();
      List<BestItems> best = scorers.stream().map(scorer -> new BestItems(count)).toList();
      for (int first = 0; first < vectors.size(); first += NODES_IN_CACHE) {
        int end = Math.min(vectors.size(), first + NODES_IN_CACHE);
        for (int request = 0; request < sample.length; request++) {
          for (int node = first; node < end; node++) {
            scorers.get(request).offer(node, best.get(request));
          }
        }
      }
      items = best.stream().map(BestItems::items).toArray(int[][]::new);
      similarities = best.stream().map(BestItems::similarities).toArray(double[][]::new);
    }

    void offerTo(BestItems[] truth) {
      for (int request = 0; request < truth.length; request++) {
        for (int at = 0; at < items[request].length; at++) {
          truth[request].offer(items[request][at], similarities[request][at]);
        }
      }
    }
  }
}
