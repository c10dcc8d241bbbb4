package io.shortlist.prep.columns;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The first rows of a log as they were parsed, and what patterns they show. */
public final class RowSample {
  private static final int MOST_ROWS = 1000;

  private record Entry(String request, String item, double score) {}

  private final List<Entry> rows = new ArrayList<>();

  /** Adds a row, and tells whether there are now enough. */
  public boolean add(String request, String item, double score) {
    rows.add(new Entry(request, item, score));
    return rows.size() == MOST_ROWS;
  }

  int size() {
    return rows.size();
  }

  DoubleStream scores() {
    return rows.stream().mapToDouble(Entry::score);
  }

  List<String> items() {
    return rows.stream().map(Entry::item).toList();
  }

  private List<double[]> scoresBy(Function<Entry, String> key) {
    Map<String, DoubleArrayList> groups = new LinkedHashMap<>();
    rows.forEach(
        row ->
            groups.computeIfAbsent(key.apply(row), id -> new DoubleArrayList()).add(row.score()));
    return groups.values().stream().map(DoubleArrayList::toDoubleArray).toList();
  }

  /** The scores of each request that has several rows, in their order. */
  private List<double[]> lists() {
    return scoresBy(Entry::request).stream().filter(scores -> scores.length > 1).toList();
  }

  int longestRequest() {
    return scoresBy(Entry::request).stream().mapToInt(scores -> scores.length).max().orElse(0);
  }

  /** How many rows past each request's first bear out that its scores count up from 0 or 1. */
  long rankEvidence() {
    double first = scores().min().orElse(1) == 0 ? 0 : 1;
    long fitting = 0;
    long others = 0;
    for (double[] scores : scoresBy(Entry::request)) {
      double[] sorted = DoubleStream.of(scores).sorted().toArray();
      boolean counts = IntStream.range(0, sorted.length).allMatch(at -> sorted[at] == first + at);
      fitting += counts ? sorted.length - 1 : 0;
      others += counts ? 0 : sorted.length;
    }
    boolean yesOrNo = first == 0 && longestRequest() <= 2;
    return yesOrNo || 10 * others > fitting ? 0 : fitting;
  }

  /** Whether each request's scores rise from row to row, too often for chance, as nearest first. */
  boolean rises() {
    double chance = 1;
    for (double[] scores : lists()) {
      for (int at = 1; at < scores.length; at++) {
        chance /= at + 1;
        if (scores[at] <= scores[at - 1]) {
          return false;
        }
      }
    }
    return chance < 0.005;
  }

  /** Whether the rows that pair an id with itself score 0, and no others do. */
  boolean isZeroOnDiagonal() {
    return rows.stream().filter(row -> row.score() == 0).count() >= 2
        && rows.stream().allMatch(row -> (row.score() == 0) == row.request().equals(row.item()));
  }

  /** Whether an item always has the same score, too often for chance, as it has one category. */
  boolean followsItem() {
    Map<Double, Long> counts =
        rows.stream().collect(Collectors.groupingBy(Entry::score, Collectors.counting()));
    double alike =
        counts.values().stream().mapToDouble(count -> Math.pow((double) count / size(), 2)).sum();
    return !variesWithinItem() && Math.pow(alike, size() - scoresBy(Entry::item).size()) < 0.01;
  }

  boolean variesWithinItem() {
    return scoresBy(Entry::item).stream()
        .anyMatch(scores -> DoubleStream.of(scores).distinct().count() > 1);
  }

  boolean hasRequestTwice() {
    return longestRequest() > 1;
  }
}
