package io.shortlist.prep.history;

import static it.unimi.dsi.fastutil.Arrays.quickSort;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One request's score for each item. If its rows have several times they are also kept one by one,
 * so that the request can be cut at any time.
 */
public final class RequestRows implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long firstTime;
  private final long lastTime;
  private final int[] items;
  private final double[] scores;
  private final @Nullable Timed timed;

  private static final class Timed implements Serializable {
    private static final long serialVersionUID = 1L;

    final long[] times;
    final int[] items;
    final double[] scores;

    Timed(long[] times, int[] items, double[] scores) {
      this.times = times;
      this.items = items;
      this.scores = scores;
    }
  }

  private RequestRows(
      long firstTime, long lastTime, int[] items, double[] scores, @Nullable Timed timed) {
    this.firstTime = firstTime;
    this.lastTime = lastTime;
    this.timed = timed;
    int distinct = addUpRepeats(items, scores);
    this.items = distinct == items.length ? items : Arrays.copyOf(items, distinct);
    this.scores = distinct == items.length ? scores : Arrays.copyOf(scores, distinct);
  }

  /** Rows that share one time, or have none. Takes over the arrays. */
  public static RequestRows at(long time, int[] items, double[] scores) {
    return new RequestRows(time, time, items, scores, null);
  }

  /**
   * One or more rows, each with its time. Takes over the arrays. A score of 0 only marks a time.
   */
  public static RequestRows at(long[] times, int[] items, double[] scores) {
    long first = times[0];
    long last = first;
    for (long time : times) {
      first = Math.min(first, time);
      last = Math.max(last, time);
    }
    return first == last
        ? at(first, items, scores)
        : new RequestRows(
            first, last, items.clone(), scores.clone(), new Timed(times, items, scores));
  }

  long firstTime() {
    return firstTime;
  }

  long lastTime() {
    return lastTime;
  }

  int[] items() {
    return items;
  }

  double[] scores() {
    return scores;
  }

  @Nullable RequestRows between(long from, long until) {
    if (firstTime >= from && lastTime < until) {
      return this;
    }
    Timed all = timed;
    if (all == null || lastTime < from || firstTime >= until) {
      return null;
    }
    int[] inside =
        IntStream.range(0, all.times.length)
            .filter(row -> all.times[row] >= from && all.times[row] < until)
            .toArray();
    return inside.length == 0
        ? null
        : at(
            Arrays.stream(inside).mapToLong(row -> all.times[row]).toArray(),
            Arrays.stream(inside).map(row -> all.items[row]).toArray(),
            Arrays.stream(inside).mapToDouble(row -> all.scores[row]).toArray());
  }

  /** Adds a repeated item's scores from the smallest up, so the order of rows cannot matter. */
  private static int addUpRepeats(int[] items, double[] scores) {
    sort(items, scores);
    int end = 0;
    for (int row = 0; row < items.length; row++) {
      if (end > 0 && items[end - 1] == items[row]) {
        scores[end - 1] += scores[row];
      } else if (scores[row] > 0) {
        items[end] = items[row];
        scores[end++] = scores[row];
      }
    }
    return end;
  }

  /** Most requests are short, and an insertion sort is then several times as fast. */
  private static void sort(int[] items, double[] scores) {
    if (items.length > 64) {
      sortMany(items, scores);
      return;
    }
    for (int next = 1; next < items.length; next++) {
      int item = items[next];
      double score = scores[next];
      int place = next;
      for (;
          place > 0
              && (items[place - 1] > item
                  || (items[place - 1] == item && scores[place - 1] > score));
          place--) {
        items[place] = items[place - 1];
        scores[place] = scores[place - 1];
      }
      items[place] = item;
      scores[place] = score;
    }
  }

  private static void sortMany(int[] items, double[] scores) {
    quickSort(
        0,
        items.length,
        (a, b) ->
            items[a] != items[b]
                ? Integer.compare(items[a], items[b])
                : Double.compare(scores[a], scores[b]),
        (a, b) -> {
          int item = items[a];
          items[a] = items[b];
          items[b] = item;
          double score = scores[a];
          scores[a] = scores[b];
          scores[b] = score;
        });
  }
}
