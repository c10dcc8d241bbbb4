package io.shortlist.prep.table;

import io.shortlist.core.BadInputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's rows are laid out.
 *
 * @param delimiter null for JSON Lines, Parquet and DataFrames
 * @param names empty if there is no header
 * @param width the number of columns, or {@link #RAGGED}
 * @param sample the first rows of data
 * @param dataOffset the byte at which the data starts
 * @param skipped the number of title and comment lines above the table
 */
public record Layout(
    String file,
    @Nullable Delimiter delimiter,
    List<String> names,
    int width,
    List<List<String>> sample,
    long dataOffset,
    int skipped) {

  /** The width of a file whose rows are lists of any length. */
  public static final int RAGGED = -1;

  /** In place of a column's index. */
  public static final int ABSENT = -1;

  /** The layout of a source whose columns carry their own names. */
  public static Layout named(String file, List<String> names) {
    return new Layout(file, null, names, names.size(), List.of(), 0, 0);
  }

  public boolean hasHeader() {
    return !names.isEmpty();
  }

  /** A column's cells in the sample, without the empty ones. */
  public List<String> values(int column) {
    return sample.stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** A column as messages call it. */
  public String describe(int column) {
    return hasHeader() ? BadRowException.quote(names.get(column)) : "column " + (column + 1);
  }

  public String describe(List<Integer> columns) {
    return columns.stream().map(this::describe).collect(Collectors.joining(", "));
  }

  public List<Integer> columns() {
    return IntStream.range(0, width).boxed().toList();
  }

  /** The column that the user gave by name or by number. */
  public int find(String option, String wanted) {
    int exact = names.indexOf(wanted);
    if (exact >= 0) {
      return exact;
    }
    for (int column = 0; column < names.size(); column++) {
      if (isSameName(names.get(column), wanted)) {
        return column;
      }
    }
    if (wanted.equalsIgnoreCase(ReadOptions.NO_COLUMN)) {
      return ABSENT;
    }
    if (wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= width) {
      return Integer.parseInt(wanted) - 1;
    }
    throw refuse(
        "has no column %s. Give %s %s."
            .formatted(
                BadRowException.quote(wanted),
                option,
                hasHeader() ? "one of " + describe(columns()) : "a number from 1 to " + width));
  }

  public static boolean isSameName(String name, String wanted) {
    return !ColumnRole.plain(name).isEmpty()
        && ColumnRole.plain(name).equals(ColumnRole.plain(wanted));
  }

  /** A fault of the whole file. The text continues a sentence that starts with the file's name. */
  public BadInputException refuse(String fault) {
    return new BadInputException(file + " " + fault);
  }
}
