package io.shortlist.prep.model;

import io.shortlist.core.objective.Hashes;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import io.shortlist.prep.scan.Reading;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One sample of the independent-cascade model (Kempe, Kleinberg and Tardos, 2003): each edge is
 * live with its probability, and a set of seeds is worth the number of nodes it reaches over live
 * edges. That is a coverage function with a term for each node, filled by any of its ancestors.
 *
 * <p>An edge's coin is a hash of its ends, so the order of the edge list cannot matter. In a
 * symmetric graph twins share a coin. That leaves the distribution of any seeds' reach as it is,
 * and makes the objective linear in size: a term for each connected component.
 */
final class Cascade {
  static final int MOST_ENTRIES = Reading.LARGEST_REQUEST;

  /** The most ancestors to visit; without topics, each is an entry of the objective. */
  private static final long MOST_VISITS = 20L * MOST_ENTRIES;

  private final Graph graph;
  private final long seed;
  private final int[] visitedFrom;

  Cascade(Graph graph, long seed) {
    this.graph = graph;
    this.seed = seed;
    this.visitedFrom = new int[graph.nodes()];
    Arrays.fill(visitedFrom, -1);
  }

  boolean isLive(int source, int target, double probability) {
    boolean swap = graph.isSymmetric() && source > target;
    long edge = swap ? (long) target << 32 | source : (long) source << 32 | target;
    return (Hashes.combine(seed, edge) >>> 11) * 0x1p-53 < probability;
  }

  /** The reach of the seeds that {@code canSeed} allows, or null if it is too large to hold. */
  @Nullable Objective objective(IntPredicate canSeed) {
    ObjectiveBuilder builder = Objective.builder();
    boolean[] counted = new boolean[graph.nodes()];
    long visits = 0;
    long entries = 0;
    // In this order, a node's ancestors that are not yet counted are exactly its strongly connected
    // component. Those nodes have the same ancestors, so they share a term.
    for (int node : sourcesFirst()) {
      if (!counted[node]) {
        IntArrayList ancestors = ancestors(node);
        int component = 0;
        for (int at = 0; at < ancestors.size(); at++) {
          component += counted[ancestors.getInt(at)] ? 0 : 1;
          counted[ancestors.getInt(at)] = true;
        }
        int[] seeds = ancestors.intStream().filter(canSeed).toArray();
        visits += ancestors.size();
        entries += seeds.length;
        if (entries > MOST_ENTRIES || visits > MOST_VISITS) {
          return null;
        }
        builder.max(component, seeds, ScoreModel.ones(seeds.length));
      }
    }
    return builder.build();
  }

  /** Kosaraju's order: the reverse of that in which a depth-first walk finishes the nodes. */
  private int[] sourcesFirst() {
    int nodes = graph.nodes();
    int[] finished = new int[nodes];
    int[] nextEdge = Arrays.copyOf(graph.out.starts, nodes);
    boolean[] seen = new boolean[nodes];
    IntArrayList path = new IntArrayList();
    int count = nodes;
    for (int root = 0; root < nodes; root++) {
      if (!seen[root]) {
        seen[root] = true;
        path.push(root);
      }
      while (!path.isEmpty()) {
        int node = path.topInt();
        if (nextEdge[node] == graph.out.starts[node + 1]) {
          finished[--count] = path.popInt();
        } else {
          int edge = nextEdge[node]++;
          int target = graph.out.others[edge];
          if (!seen[target] && isLive(node, target, graph.out.probabilities[edge])) {
            seen[target] = true;
            path.push(target);
          }
        }
      }
    }
    return finished;
  }

  /** The node and all that reach it. */
  private IntArrayList ancestors(int node) {
    IntArrayList found = IntArrayList.of(node);
    visitedFrom[node] = node;
    for (int at = 0; at < found.size(); at++) {
      int target = found.getInt(at);
      for (int edge = graph.in.starts[target]; edge < graph.in.starts[target + 1]; edge++) {
        int source = graph.in.others[edge];
        if (visitedFrom[source] != node && isLive(source, target, graph.in.probabilities[edge])) {
          visitedFrom[source] = node;
          found.add(source);
        }
      }
    }
    return found;
  }
}
