package io.shortlist.prep.model;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/** The most similar of the items offered, if above 0. Ties go to the earlier item. */
final class BestItems {
  private final int[] items;
  private final double[] similarities;

  /** Places in the two arrays, the least similar item's first. */
  private final IntHeapPriorityQueue heap;

  private double least = Double.MIN_VALUE;

  BestItems(int count) {
    items = new int[count];
    similarities = new double[count];
    heap = new IntHeapPriorityQueue(count, (a, b) -> compare(similarities[a], items[a], b));
  }

  private int compare(double similarity, int item, int place) {
    int order = Double.compare(similarity, similarities[place]);
    return order != 0 ? order : items[place] - item;
  }

  /** No item that is less similar will be taken. */
  double least() {
    return least;
  }

  void offer(int item, double similarity) {
    boolean full = heap.size() == items.length;
    if (similarity >= least && (!full || compare(similarity, item, heap.firstInt()) > 0)) {
      int place = full ? heap.dequeueInt() : heap.size();
      items[place] = item;
      similarities[place] = similarity;
      heap.enqueue(place);
      least = heap.size() == items.length ? similarities[heap.firstInt()] : least;
    }
  }

  /** In no particular order. */
  int[] items() {
    return IntArrays.copy(items, 0, heap.size());
  }

  /** In the order of the items. */
  double[] similarities() {
    return Arrays.copyOf(similarities, heap.size());
  }
}
