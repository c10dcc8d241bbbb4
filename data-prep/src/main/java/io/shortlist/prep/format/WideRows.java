package io.shortlist.prep.format;

import io.shortlist.prep.format.TextSample.Row;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.Placeholders;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.VectorText;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What tells a matrix, with a column for each item, from lists that are padded to one length. */
final class WideRows {
  private WideRows() {}

  private static boolean isValue(String cell) {
    return cell.isEmpty()
        || Numbers.isNumeric(cell)
        || Placeholders.flag(cell) >= 0
        || Placeholders.isMissing(cell);
  }

  private static Stream<String> pastFirst(Row row) {
    return row.cells().stream().skip(1);
  }

  /** Whether many rows leave a cell empty before a filled one, which no padded list does. */
  static boolean haveGaps(SampleGrid grid) {
    return 4 * grid.rows.stream().filter(row -> row.filled() < row.width()).count()
            > grid.rows.size()
        && grid.rows.stream().skip(1).flatMap(WideRows::pastFirst).allMatch(WideRows::isValue);
  }

  /** Whether a row of names stands over rows that have only flags, or numbers with gaps. */
  static boolean haveHeaderOverValues(SampleGrid grid, int first) {
    if (first + 1 >= grid.rows.size() || grid.rows.get(first).width() < 3) {
      return false;
    }
    List<Row> below = grid.rows.subList(first + 1, grid.rows.size());
    List<String> cells = below.stream().flatMap(WideRows::pastFirst).toList();
    boolean flags =
        cells.stream()
            .allMatch(
                cell ->
                    cell.isEmpty() || Placeholders.flag(cell) >= 0 || Placeholders.isMissing(cell));
    return cells.stream().anyMatch(cell -> !cell.isEmpty())
        && cells.stream().allMatch(WideRows::isValue)
        && below.stream().allMatch(row -> row.cells().size() >= grid.rows.get(first).width())
        && (flags
            || haveGaps(grid)
            || ColumnRole.REQUEST.matchesStrongly(grid.rows.get(first).cells().get(0))
                && below.stream()
                    .allMatch(row -> row.cells().size() == grid.rows.get(first).width()))
        && startWithHeader(grid, first);
  }

  /** Whether a matrix's first row names its items, which may be numbers. */
  static boolean startWithHeader(SampleGrid grid, int first) {
    if (first >= grid.rows.size()) {
      return false;
    }
    Row top = grid.rows.get(first);
    String corner = top.cells().get(0);
    List<String> rest = pastFirst(top).toList();
    boolean distinct = !rest.contains("") && Set.copyOf(rest).size() == rest.size();
    boolean counted =
        distinct
            && rest.size() > 1
            && IntStream.range(0, rest.size())
                .allMatch(at -> corner.equals("0") && rest.get(at).equals("" + (at + 1)));
    return counted
        || rest.stream().anyMatch(cell -> !isValue(cell))
        || (distinct
            && (corner.isEmpty()
                || TableKind.LOG.knows(corner)
                || ColumnRole.ID.matches(corner)
                || rest.stream().allMatch(cell -> cell.matches("\\p{L}"))));
  }

  /** Whether the first row of a table of vectors is a header: it has no numbers, or counts them. */
  static boolean nameDimensions(Row top) {
    List<String> rest = pastFirst(top).toList();
    String corner = top.cells().get(0);
    boolean counted =
        IntStream.rangeClosed(0, 1)
            .anyMatch(
                from ->
                    IntStream.range(0, rest.size())
                        .allMatch(at -> rest.get(at).equals("" + (from + at))));
    return top.cells().stream()
            .noneMatch(cell -> Numbers.isNumeric(cell) || VectorText.isVector(cell))
        || (counted
            && (corner.isEmpty()
                || corner.equals("0")
                || TableKind.VECTORS.knows(corner)
                || rest.size() > 3));
  }

  /** Whether each row starts with a name for which the header has no cell, as R writes tables. */
  static boolean haveRowNames(List<Row> rows, int names, boolean anyNames) {
    return rows.size() > 1
        && IntStream.range(0, rows.size())
            .allMatch(
                at ->
                    rows.get(at).width() == names + 1
                        && (anyNames || rows.get(at).text().startsWith("\"" + (at + 1) + "\"")));
  }
}
