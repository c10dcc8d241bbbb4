package io.shortlist.prep.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSets;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.hnsw.HnswGraph;
import org.apache.lucene.util.hnsw.HnswGraphBuilder;
import org.apache.lucene.util.hnsw.HnswGraphSearcher;
import org.apache.lucene.util.hnsw.NeighborArray;
import org.apache.lucene.util.hnsw.NeighborQueue;
import org.apache.lucene.util.hnsw.OnHeapHnswGraph;

/**
 * A hierarchical navigable small-world graph (Malkov and Yashunin, 2018) that Lucene builds and
 * searches, kept in plain arrays so that Spark can ship it.
 */
final class NeighbourGraph implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int LINKS = 16;
  private static final int BUILDING_BEAM = 48;

  /**
   * Above the lowest level. With one, a search for clustered vectors often ends in another cluster.
   */
  private static final int DESCENDING_BEAM = 4;

  /** One node in so many joins first, in random order, which makes the links between clusters. */
  private static final int OUTLINE = 8;

  private final int entry;

  /** By level: its nodes in ascending order, where each one's links start, and the links. */
  private final int[][] nodes;

  private final int[][] starts;
  private final int[][] links;

  private NeighbourGraph(OnHeapHnswGraph built) {
    entry = built.entryNode();
    nodes = new int[built.numLevels()][];
    starts = new int[nodes.length][];
    links = new int[nodes.length][];
    for (int level = 0; level < nodes.length; level++) {
      nodes[level] = HnswGraph.NodesIterator.getSortedNodes(built.getNodesOnLevel(level));
      starts[level] = new int[nodes[level].length + 1];
      IntArrayList all = new IntArrayList();
      for (int place = 0; place < nodes[level].length; place++) {
        NeighborArray own = built.getNeighbors(level, nodes[level][place]);
        all.addElements(all.size(), own.nodes(), 0, own.size());
        starts[level][place + 1] = all.size();
      }
      links[level] = all.toIntArray();
    }
  }

  /** Builds in one thread, which is what makes the graph depend on the seed alone. */
  static NeighbourGraph of(PackedVectors vectors, long seed) throws IOException {
    HnswGraphBuilder builder =
        HnswGraphBuilder.create(vectors, LINKS, BUILDING_BEAM, seed, vectors.size());
    int[] outline =
        IntStream.iterate(0, node -> node < vectors.size(), node -> node + OUTLINE).toArray();
    for (int node : IntArrays.shuffle(outline, new Random(seed))) {
      builder.addGraphNode(node);
    }
    for (int node = 0; node < vectors.size(); node++) {
      if (node % OUTLINE != 0) {
        builder.addGraphNode(node);
      }
    }
    NeighbourGraph graph = new NeighbourGraph(builder.getGraph());
    graph.linkStrays(vectors);
    return graph;
  }

  /**
   * Links badly placed nodes to their neighbours. Lucene descends with a beam of one as it builds,
   * which can end far from a node's own cluster. Without this, recall on 500,000 vectors in 100
   * clusters levels off near 0.96.
   */
  private void linkStrays(PackedVectors vectors) {
    Map<Integer, IntSet> added = new HashMap<>();
    for (int node = 0; node < vectors.size(); node++) {
      PackedVectors.Scorer scorer = vectors.scorer(node);
      if (isStray(node, scorer)) {
        int[] near = search(scorer, BUILDING_BEAM);
        IntArrays.mergeSort(near, (a, b) -> Float.compare(scorer.score(b), scorer.score(a)));
        for (int other : Arrays.copyOf(near, Math.min(near.length, LINKS))) {
          added.computeIfAbsent(node, none -> new IntArraySet()).add(other);
          added.computeIfAbsent(other, none -> new IntArraySet()).add(node);
        }
      }
    }
    int[] newStarts = new int[starts[0].length];
    IntArrayList all = new IntArrayList(links[0].length);
    for (int node = 0; node < vectors.size(); node++) {
      all.addElements(all.size(), links[0], starts[0][node], starts[0][node + 1] - starts[0][node]);
      all.addAll(added.getOrDefault(node, IntSets.EMPTY_SET));
      newStarts[node + 1] = all.size();
    }
    starts[0] = newStarts;
    links[0] = all.toIntArray();
  }

  /** Whether a look at the upper levels finds a node that is more similar than any of its links. */
  private boolean isStray(int node, PackedVectors.Scorer scorer) {
    float best = Float.NEGATIVE_INFINITY;
    for (int link = starts[0][node]; link < starts[0][node + 1]; link++) {
      best = Math.max(best, scorer.score(links[0][link]));
    }
    for (int other : descend(scorer, 1, DESCENDING_BEAM, 1)) {
      if (other != node && scorer.score(other) > best) {
        return true;
      }
    }
    return false;
  }

  /** The best {@code beam} nodes that a search of that width finds. */
  int[] search(PackedVectors.Scorer scorer, int beam) {
    return descend(scorer, 0, DESCENDING_BEAM, beam);
  }

  /** Some similar node, from a quick look at the upper levels. */
  int nodeNear(PackedVectors.Scorer scorer) {
    return descend(scorer, 1, 1, 2)[0];
  }

  private int[] descend(PackedVectors.Scorer scorer, int lowest, int upperBeam, int beam) {
    HnswGraphSearcher searcher =
        new HnswGraphSearcher(new NeighborQueue(beam, true), new FixedBitSet(nodes[0].length));
    Cursor cursor = new Cursor(scorer);
    int[] found = {entry};
    try {
      for (int level = nodes.length - 1; level >= lowest; level--) {
        int width = level > lowest ? upperBeam : beam;
        found = searcher.searchLevel(scorer, width, level, found, cursor).popUntilNearestKNodes();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  /** The graph as Lucene reads it, for one thread. */
  private final class Cursor extends HnswGraph {
    private final PackedVectors.Scorer scorer;
    private int[] current = links[0];
    private int next;
    private int end;

    Cursor(PackedVectors.Scorer scorer) {
      this.scorer = scorer;
    }

    @Override
    public void seek(int level, int node) {
      int place = level == 0 ? node : Arrays.binarySearch(nodes[level], node);
      current = links[level];
      next = starts[level][place];
      end = starts[level][place + 1];
      for (int link = next; link < end; link++) {
        scorer.prefetch(current[link]);
      }
    }

    @Override
    public int nextNeighbor() {
      return next < end ? current[next++] : DocIdSetIterator.NO_MORE_DOCS;
    }

    @Override
    public int size() {
      return nodes[0].length;
    }

    @Override
    public int numLevels() {
      return nodes.length;
    }

    @Override
    public int entryNode() {
      return entry;
    }

    @Override
    public NodesIterator getNodesOnLevel(int level) {
      return new ArrayNodesIterator(nodes[level], nodes[level].length);
    }
  }
}
