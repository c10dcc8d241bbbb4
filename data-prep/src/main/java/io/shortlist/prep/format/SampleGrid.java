package io.shortlist.prep.format;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.shortlist.prep.format.TextSample.Row;
import io.shortlist.prep.table.Delimiter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The head of a file cut at one delimiter, and how much like a table that makes it. */
final class SampleGrid {
  final Delimiter delimiter;
  final List<Row> rows;

  /** The most common number of cells in a row. */
  final int width;

  /** The same, counting empty cells at the end. */
  final int cells;

  /** The number of columns, with those that most rows leave empty. */
  final int columns;

  /** The share of rows that have the common width. */
  final double regularity;

  /** The share of rows in which the delimiter occurs. */
  final double presence;

  private final long distinctWidths;

  SampleGrid(Delimiter delimiter, List<Row> rows) {
    this.delimiter = delimiter;
    this.rows = rows;
    List<Row> data = rows.stream().filter(row -> !row.isComment()).toList();
    double total = Math.max(1, data.size());
    cells = mode(data, row -> row.cells().size());
    width = mode(data, Row::width);
    columns =
        data.stream()
            .filter(row -> row.cells().size() == cells)
            .mapToInt(Row::width)
            .max()
            .orElse(0);
    regularity = data.stream().filter(row -> row.width() == width).count() / total;
    presence = data.stream().filter(row -> row.cells().size() > 1).count() / total;
    distinctWidths = data.stream().mapToInt(Row::width).distinct().count();
  }

  /** The most common value; of several, the largest. */
  private static int mode(List<Row> rows, Function<Row, Integer> measure) {
    return rows.stream().collect(groupingBy(measure, counting())).entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Whether rows differ in length too much to be a table with some bad rows. */
  boolean isRagged() {
    return distinctWidths >= 3 && regularity < 2.0 / 3;
  }
}
