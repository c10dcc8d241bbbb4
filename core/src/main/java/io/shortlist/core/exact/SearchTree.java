package io.shortlist.core.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that are still open, and a bound on all that are closed. Every allowed catalog is in
 * one or the other at all times. Threads share it.
 *
 * <p>The node with the highest bound comes first. Once the nodes fill their memory, the search goes
 * depth first below the nodes it takes, and needs no more.
 */
final class SearchTree {
  private static final long NODE_BYTES = 128L << 20;
  private static final long ESTIMATE_BYTES = 128L << 20;

  private final PriorityQueue<Node> highestFirst =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingInt(Node::depth).reversed());
  private final Deque<Node> deepestFirst = new ArrayDeque<>();
  private final List<Node> taken = new ArrayList<>();
  private final long mostNodes;

  /** The latest estimates, in a ring. */
  private final List<Estimate> estimates = new ArrayList<>();

  private long estimateCount;
  private int ringSize;
  private Estimate rootEstimate;
  private double closed;
  private double rootBound = Double.NaN;

  /** An earlier run's open nodes, which replace the root once its relaxation is solved again. */
  private List<Node> resumed;

  SearchTree(Node root, Estimate first, double closed, List<Node> resumed) {
    this(root, first, closed, resumed, NODE_BYTES / (160 + first.point().length / 4));
  }

  SearchTree(Node root, Estimate first, double closed, List<Node> resumed, long mostNodes) {
    highestFirst.add(root);
    this.rootEstimate = first;
    this.closed = closed;
    this.resumed = resumed;
    this.mostNodes = mostNodes;
  }

  /** An open node that nobody works on, if there is one. It stays open until it is replaced. */
  synchronized @Nullable Node take() {
    Node node = deepestFirst.isEmpty() ? highestFirst.poll() : deepestFirst.pop();
    if (node != null) {
      taken.add(node);
    }
    return node;
  }

  /** Replaces a node that was taken by its parts that have not been closed. */
  synchronized void replace(Node node, List<Node> parts) {
    taken.removeIf(node::equals);
    List<Node> open = parts;
    if (node.depth() == 0 && parts.size() > 1) {
      rootBound = parts.get(0).bound();
      if (!resumed.isEmpty()) {
        open = resumed.stream().map(saved -> saved.boundedBy(rootBound)).toList();
      }
    }
    resumed = parts.size() == 1 ? resumed : List.of();
    for (Node part : open) {
      if (highestFirst.size() < mostNodes) {
        highestFirst.add(part);
      } else {
        deepestFirst.push(part);
      }
    }
  }

  /** Takes note that some catalogs, worth this at most, are searched no further. */
  synchronized void close(double bound) {
    closed = Math.max(closed, bound);
  }

  /** No catalog is worth more. */
  synchronized double bound() {
    return Stream.concat(
            Stream.ofNullable(highestFirst.peek()),
            Stream.concat(deepestFirst.stream(), taken.stream()))
        .mapToDouble(Node::bound)
        .reduce(closed, Math::max);
  }

  /** The share of the root's lead over the cutoff that branching has closed; NaN before that. */
  synchronized double progress(double cutoff) {
    return (rootBound - bound()) / (rootBound - cutoff);
  }

  synchronized boolean isExhausted() {
    return highestFirst.isEmpty() && deepestFirst.isEmpty() && taken.isEmpty();
  }

  /** The tree for a checkpoint, over these items, or null if it has more nodes than that. */
  synchronized @Nullable Frontier frontier(int[] items, long most) {
    List<Node> open = new ArrayList<>(resumed);
    if (open.isEmpty() && highestFirst.size() <= most) {
      Stream.of(highestFirst, deepestFirst, taken).forEach(open::addAll);
    }
    return open.isEmpty() ? null : new Frontier(items, closed, open);
  }

  /** Keeps an estimate for a while, and returns the node that starts from it. */
  synchronized Node remember(Node node, Estimate estimate) {
    if (node.depth() == 0) {
      rootEstimate = estimate;
      return node;
    }
    ringSize = ringSize > 0 ? ringSize : (int) (1 + ESTIMATE_BYTES / estimate.bytes());
    if (estimates.size() < ringSize) {
      estimates.add(estimate);
    } else {
      estimates.set((int) (estimateCount % ringSize), estimate);
    }
    return node.startingFrom(estimateCount++);
  }

  /** The parent's estimate or, if that is forgotten, the root's. */
  synchronized Estimate start(Node node) {
    boolean held = node.start() != Node.NO_START && estimateCount - node.start() <= ringSize;
    return held ? estimates.get((int) (node.start() % ringSize)) : rootEstimate;
  }
}
