package io.shortlist.prep.table;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's rows are laid out.
 *
 * @param delimiter null for formats that have none
 * @param fields every column; none if the rows are lists of any length
 * @param width the number of columns, or {@link #RAGGED}
 * @param rows the first rows of delimited text; none for other formats
 * @param dataOffset the byte at which the data starts
 * @param skipped the number of title and comment lines above the table
 */
public record Layout(
    String file,
    @Nullable Delimiter delimiter,
    boolean hasHeader,
    List<Column> fields,
    int width,
    FirstRows rows,
    long dataOffset,
    int skipped) {
  /** The width of a file whose rows are lists of any length. */
  public static final int RAGGED = -1;

  /** In place of a column's index. */
  public static final int ABSENT = -1;

  /** The layout of a source whose columns carry their own names. */
  public static Layout of(String file, List<Column> fields) {
    return new Layout(file, null, true, fields, fields.size(), FirstRows.NONE, 0, 0);
  }

  /** The same for columns of text. */
  public static Layout named(String file, List<String> names) {
    return of(
        file,
        IntStream.range(0, names.size())
            .mapToObj(
                at -> new Column(names.get(at), Column.Kind.TEXT, Column.Place.OWN, at, List.of()))
            .toList());
  }

  /** This layout followed by the columns that folders give. */
  public Layout withFolders(Collection<String> names) {
    List<Column> all = new ArrayList<>(fields);
    names.forEach(
        name ->
            all.add(new Column(name, Column.Kind.TEXT, Column.Place.FOLDER, ABSENT, List.of())));
    return new Layout(file, delimiter, hasHeader, all, all.size(), rows, dataOffset, skipped);
  }

  /** Each column's name; none if there is no header. */
  public List<String> names() {
    return hasHeader ? fields.stream().map(Column::name).toList() : List.of();
  }

  public Column field(int column) {
    return fields.get(column);
  }

  /** The first rows of data. */
  public List<List<String>> sample() {
    return rows.all();
  }

  /** A column's cells in the sample, without the empty ones. */
  public List<String> values(int column) {
    return FirstRows.values(rows.all(), column);
  }

  /** A column as messages call it. */
  public String describe(int column) {
    String name = fields.get(column).name();
    if (name.isEmpty()) {
      return "column " + (column + 1);
    }
    boolean repeated = fields.stream().filter(other -> other.name().equals(name)).count() > 1;
    return quote(name) + (repeated ? " (column " + (column + 1) + ")" : "");
  }

  /** The columns as messages call them; of very many, the first. */
  public String describe(List<Integer> columns) {
    return columns.stream().limit(24).map(this::describe).collect(Collectors.joining(", "))
        + (columns.size() > 24 ? " and " + (columns.size() - 24) + " more" : "");
  }

  public List<Integer> columns() {
    return IntStream.range(0, width).boxed().toList();
  }

  public List<Integer> columns(Column.Place place) {
    return columns().stream().filter(column -> fields.get(column).place() == place).toList();
  }

  /** The column that the user gave by name or by number. */
  public int find(String option, String wanted) {
    List<String> names = fields.stream().map(Column::name).toList();
    int exact = wanted.isEmpty() ? ABSENT : names.indexOf(wanted);
    if (exact != names.lastIndexOf(wanted) && exact >= 0) {
      throw refuse(
          "has several columns with the name %s. Choose one by its number: %s %d or %s %d."
              .formatted(quote(wanted), option, exact + 1, option, names.lastIndexOf(wanted) + 1));
    } else if (exact >= 0) {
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
                quote(wanted),
                option,
                hasHeader ? "one of " + describe(columns()) : "a number from 1 to " + width));
  }

  public static boolean isSameName(String name, String wanted) {
    String plain = ColumnRole.plain(Column.ofHeader(name, 0).name());
    return !plain.isEmpty() && plain.equals(ColumnRole.plain(Column.ofHeader(wanted, 0).name()));
  }

  /** A fault of the whole file. The text continues a sentence that starts with the file's name. */
  public BadInputException refuse(String fault) {
    return new BadInputException(file + " " + fault);
  }
}
