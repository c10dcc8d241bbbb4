package io.shortlist.prep.parse;

import java.util.Arrays;

/** The rows of one request, in arrays that are filled again and again. */
public class ScoredRows {
  public int size;
  public int[] items = new int[16];
  public double[] scores = new double[16];
  public long[] times = new long[16];

  public void add(int item, double score, long time) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    items[size] = item;
    scores[size] = score;
    times[size++] = time;
  }

  public long firstTime() {
    long first = Long.MAX_VALUE;
    for (int row = 0; row < size; row++) {
      first = Math.min(first, times[row]);
    }
    return first;
  }

  public long lastTime() {
    long last = Long.MIN_VALUE;
    for (int row = 0; row < size; row++) {
      last = Math.max(last, times[row]);
    }
    return last;
  }

  /** By item and then by score. Most requests are short, where an insertion sort is fastest. */
  public void sort() {
    if (size > 64) {
      it.unimi.dsi.fastutil.Arrays.quickSort(
          0, size, (a, b) -> compare(items[a], scores[a], b), this::swap);
      return;
    }
    for (int next = 1; next < size; next++) {
      int item = items[next];
      double score = scores[next];
      long time = times[next];
      int place = next;
      for (; place > 0 && compare(item, score, place - 1) < 0; place--) {
        set(place, items[place - 1], scores[place - 1], times[place - 1]);
      }
      set(place, item, score, time);
    }
  }

  private int compare(int item, double score, int row) {
    return item != items[row] ? item - items[row] : Double.compare(score, scores[row]);
  }

  private void swap(int a, int b) {
    int item = items[a];
    double score = scores[a];
    long time = times[a];
    set(a, items[b], scores[b], times[b]);
    set(b, item, score, time);
  }

  private void set(int row, int item, double score, long time) {
    items[row] = item;
    scores[row] = score;
    times[row] = time;
  }

  /** Keeps the rows at or after one time and before another. */
  public void cutTo(long from, long until) {
    int end = 0;
    for (int row = 0; row < size; row++) {
      if (times[row] >= from && times[row] < until) {
        set(end++, items[row], scores[row], times[row]);
      }
    }
    size = end;
  }

  /**
   * Leaves one row for each item with a positive score. The rows are sorted, so an item's scores
   * add up from the smallest, and the order in which they were logged cannot matter.
   */
  public void addUpRepeats() {
    int end = 0;
    for (int row = 0; row < size; row++) {
      if (end > 0 && items[end - 1] == items[row]) {
        scores[end - 1] += scores[row];
      } else if (scores[row] > 0) {
        set(end++, items[row], scores[row], times[row]);
      }
    }
    size = end;
  }
}
