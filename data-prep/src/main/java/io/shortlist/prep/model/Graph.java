package io.shortlist.prep.model;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/** A directed graph with a probability on each edge. */
public final class Graph implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Edges by one of their ends: those of node v run from starts[v] up to starts[v + 1]. */
  static final class Edges implements Serializable {
    private static final long serialVersionUID = 1L;

    final int[] starts;
    final int[] others;
    final double[] probabilities;

    /** Each key has the node in its high half and the other end in its low half. */
    private Edges(int nodes, long[] keys, LongToDoubleFunction probability) {
      Arrays.sort(keys);
      starts = new int[nodes + 1];
      others = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
      probabilities = Arrays.stream(keys).mapToDouble(probability).toArray();
      for (long key : keys) {
        starts[(int) (key >> 32) + 1]++;
      }
      Arrays.parallelPrefix(starts, Integer::sum);
    }
  }

  final Edges in;
  final Edges out;
  private final boolean symmetric;

  private Graph(Edges in, Edges out, boolean symmetric) {
    this.in = in;
    this.out = out;
    this.symmetric = symmetric;
  }

  public int nodes() {
    return in.starts.length - 1;
  }

  /** Whether every edge has a twin that runs the other way with the same probability. */
  public boolean isSymmetric() {
    return symmetric;
  }

  /** Collects edges. Loops are dropped, and a repeated edge keeps its largest probability. */
  public static final class Builder {
    private final int nodes;
    private final Long2DoubleOpenHashMap edges = new Long2DoubleOpenHashMap();

    public Builder(int nodes) {
      this.nodes = nodes;
    }

    public void add(int source, int target, double probability) {
      if (source != target && probability > 0) {
        edges.mergeDouble((long) target << 32 | source, probability, Math::max);
      }
    }

    /** Gives every edge its twin. */
    public Builder bothWays() {
      for (long edge : edges.keySet().toLongArray()) {
        edges.mergeDouble(twin(edge), edges.get(edge), Math::max);
      }
      return this;
    }

    public Graph build() {
      long[] keys = edges.keySet().toLongArray();
      Edges in = new Edges(nodes, keys, edges::get);
      if (Arrays.stream(keys).allMatch(key -> edges.get(twin(key)) == edges.get(key))) {
        return new Graph(in, in, true);
      }
      long[] twins = Arrays.stream(keys).map(Builder::twin).toArray();
      return new Graph(in, new Edges(nodes, twins, key -> edges.get(twin(key))), false);
    }

    private static long twin(long edge) {
      return Long.rotateLeft(edge, 32);
    }
  }
}
