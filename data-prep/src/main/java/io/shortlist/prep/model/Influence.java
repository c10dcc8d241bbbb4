package io.shortlist.prep.model;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Hashes;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.items.Topics;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.parse.EdgeReading;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Scan;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Requests that are each one {@link Cascade}, about one random topic if the nodes have any. */
public final class Influence {
  private Influence() {}

  /** Gathers the edges that an {@link EdgeReading} packed: every cascade needs the whole graph. */
  public static Graph.Builder edges(Scan scan, IdTable nodes) {
    Graph.Builder graph = new Graph.Builder(nodes.size());
    for (Chunk chunk : scan.chunks().collect()) {
      int[] numbers = chunk.itemsIn(nodes);
      for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
        graph.add(numbers[in.size()], numbers[in.size()], in.number());
      }
    }
    return graph;
  }

  /** Samples on the executors. Refuses a graph whose cascades are too large to hold. */
  public static JavaRDD<Request> requests(
      JavaSparkContext context, Graph graph, Topics topics, int cascades, long seed) {
    Broadcast<Graph> sharedGraph = context.broadcast(graph);
    Broadcast<Topics> sharedTopics = context.broadcast(topics);
    long work = (long) cascades * (graph.nodes() + graph.in.others.length);
    int tasks = (int) Math.min(cascades, Math.max(context.defaultParallelism(), work >> 23));
    JavaRDD<Integer> numbers =
        context.parallelize(IntStream.rangeClosed(1, cascades).boxed().toList(), tasks);
    // In a symmetric graph, an objective has at most an entry for each node.
    if (!graph.isSymmetric() || graph.nodes() > Cascade.MOST_ENTRIES) {
      List<Integer> large =
          numbers
              .filter(n -> sample(sharedGraph.value(), sharedTopics.value(), seed, n) == null)
              .take(1);
      if (!large.isEmpty()) {
        throw new BadInputException(
            "Cascade %d spreads so far that its objective passes the limit of 5,000,000 entries. Lower --edge-probability, or pass --undirected if edges work both ways."
                .formatted(large.get(0)));
      }
    }
    return numbers.map(
        n -> Objects.requireNonNull(sample(sharedGraph.value(), sharedTopics.value(), seed, n)));
  }

  private static @Nullable Request sample(Graph graph, Topics topics, long seed, int number) {
    long own = Hashes.combine(seed, number);
    int topic = topics.size() == 0 ? -1 : Math.floorMod(Hashes.combine(own, -1), topics.size());
    Objective objective =
        new Cascade(graph, own).objective(node -> topic < 0 || topics.has(node, topic));
    String id = topic < 0 ? Integer.toString(number) : number + ":" + topics.name(topic);
    return objective == null ? null : new Request(id, 1, Request.NO_TIME, number, objective);
  }
}
