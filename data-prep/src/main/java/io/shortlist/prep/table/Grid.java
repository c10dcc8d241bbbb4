package io.shortlist.prep.table;

import io.shortlist.prep.table.Head.Row;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The head of a file cut at one delimiter, and how much like a table that makes it. */
final class Grid {
  final Delimiter delimiter;
  final List<Row> rows;

  /** The most common number of cells in a row. */
  final int width;

  /** The share of rows with that many cells. */
  final double regularity;

  /** The share of rows in which the delimiter occurs. */
  final double presence;

  private final int distinctWidths;

  Grid(Delimiter delimiter, List<Row> rows) {
    this.delimiter = delimiter;
    this.rows = rows;
    Map<Integer, Integer> counts = new TreeMap<>();
    int total = 0;
    int cut = 0;
    for (Row row : rows) {
      if (!row.isComment()) {
        counts.merge(row.width(), 1, Integer::sum);
        total++;
        cut += row.cells().size() > 1 ? 1 : 0;
      }
    }
    int common = 0;
    int most = 0;
    for (Map.Entry<Integer, Integer> count : counts.entrySet()) {
      if (count.getValue() >= most) {
        common = count.getKey();
        most = count.getValue();
      }
    }
    width = common;
    regularity = most / Math.max(1.0, total);
    presence = cut / Math.max(1.0, total);
    distinctWidths = counts.size();
  }

  /** Whether rows differ in length too much to be a table with some bad rows. */
  boolean isRagged() {
    return distinctWidths >= 3 && regularity < 2.0 / 3;
  }
}
