package io.shortlist.prep.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An order of shuffled nodes in which similar ones mostly lie together. An index spends its time
 * waiting for memory, and so is built and searched faster in this order.
 */
final class NearbyOrder {
  private static final int PIVOTS = 32;
  private static final int SMALL_GROUP = 256;

  /** Equal vectors never split. */
  private static final int MOST_SPLITS = 5;

  private NearbyOrder() {}

  static int[] of(PackedVectors vectors) {
    IntArrayList order = new IntArrayList(vectors.size());
    split(IntArrayList.wrap(IntStream.range(0, vectors.size()).toArray()), 0, vectors, order);
    return order.toIntArray();
  }

  /** Groups the nodes by the most similar of the first few, and those groups again. */
  private static void split(
      IntArrayList nodes, int depth, PackedVectors vectors, IntArrayList order) {
    if (nodes.size() <= SMALL_GROUP || depth == MOST_SPLITS) {
      order.addAll(nodes);
      return;
    }
    List<IntArrayList> groups = Stream.generate(IntArrayList::new).limit(PIVOTS).toList();
    for (int at = 0; at < nodes.size(); at++) {
      PackedVectors.Scorer scorer = vectors.scorer(nodes.getInt(at));
      int nearest = 0;
      float best = Float.NEGATIVE_INFINITY;
      for (int pivot = 0; pivot < PIVOTS; pivot++) {
        float score = scorer.score(nodes.getInt(pivot));
        nearest = score > best ? pivot : nearest;
        best = Math.max(best, score);
      }
      groups.get(nearest).add(nodes.getInt(at));
    }
    groups.forEach(group -> split(group, depth + 1, vectors, order));
  }
}
