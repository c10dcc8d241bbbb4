package io.shortlist.core.constraint;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/** Items are the edges of a graph, and a request may pick any that close no cycle. */
public final class GraphicMatroid implements Matroid {
  private static final long serialVersionUID = 1L;

  private final int[] from;
  private final int[] to;

  /** Item i joins the nodes {@code from[i]} and {@code to[i]}. */
  public GraphicMatroid(int[] from, int[] to) {
    this.from = from.clone();
    this.to = to.clone();
  }

  @Override
  public boolean independent(int[] items, int count) {
    Int2IntOpenHashMap parents = new Int2IntOpenHashMap(count);
    for (int index = 0; index < count; index++) {
      int first = root(parents, from[items[index]]);
      int second = root(parents, to[items[index]]);
      if (first == second) {
        return false;
      }
      parents.put(first, second);
    }
    return true;
  }

  private static int root(Int2IntOpenHashMap parents, int node) {
    int root = node;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    return root;
  }
}
