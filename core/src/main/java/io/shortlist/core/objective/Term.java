package io.shortlist.core.objective;

import static it.unimi.dsi.fastutil.Arrays.quickSort;

import java.util.Arrays;

/** A term while its objective is being built: positive weights, heaviest first, ties by item. */
final class Term implements Comparable<Term> {
  private static final int SHORT = 48;

  double cap;
  final int[] items;
  final double[] weights;

  /** Takes over the arrays and sorts them. */
  Term(double cap, int[] items, double[] weights) {
    this.cap = cap;
    this.items = items;
    this.weights = weights;
    if (items.length > SHORT && !isSorted()) {
      quickSort(0, items.length, this::compareEntries, this::swapEntries);
    } else {
      insertionSort();
    }
  }

  private boolean isSorted() {
    int entry = 1;
    while (entry < items.length && compareEntries(entry - 1, entry) < 0) {
      entry++;
    }
    return entry == items.length;
  }

  /** Most terms are short, and many are in order already. */
  private void insertionSort() {
    for (int next = 1; next < items.length; next++) {
      int item = items[next];
      double weight = weights[next];
      int place = next;
      for (; place > 0 && compare(weight, item, place - 1) < 0; place--) {
        items[place] = items[place - 1];
        weights[place] = weights[place - 1];
      }
      items[place] = item;
      weights[place] = weight;
    }
  }

  private int compare(double weight, int item, int entry) {
    return weight != weights[entry] ? (weight > weights[entry] ? -1 : 1) : item - items[entry];
  }

  private int compareEntries(int a, int b) {
    return compare(weights[a], items[a], b);
  }

  private void swapEntries(int a, int b) {
    int item = items[a];
    items[a] = items[b];
    items[b] = item;
    double weight = weights[a];
    weights[a] = weights[b];
    weights[b] = weight;
  }

  /** Whether the term is worth the plain sum of its picked weights, whatever is picked. */
  boolean isLinear() {
    if (items.length == 1 || cap == Double.POSITIVE_INFINITY) {
      return true;
    }
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total <= cap;
  }

  /** Adds another max term that ranks the same items in the same order, if this is such a pair. */
  boolean absorb(Term other) {
    if (cap != TermCodes.MAX || other.cap != TermCodes.MAX || !Arrays.equals(items, other.items)) {
      return false;
    }
    for (int entry = 0; entry < items.length; entry++) {
      weights[entry] += other.weights[entry];
    }
    return true;
  }

  @Override
  public int compareTo(Term other) {
    int order = Double.compare(cap, other.cap);
    order = order != 0 ? order : Arrays.compare(items, other.items);
    return order != 0 ? order : Arrays.compare(weights, other.weights);
  }
}
