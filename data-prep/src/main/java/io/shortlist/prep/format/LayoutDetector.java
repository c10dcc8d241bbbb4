package io.shortlist.prep.format;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.format.TextSample.Row;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.FirstRows;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.ReadOptions.Format;
import io.shortlist.prep.table.TableKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the layout of delimited text. A row of known column names settles both the delimiter
 * and where the table starts. Without one, the delimiter is the one that gives the most regular
 * rows, and the first row is a header only if it is unlike the rest.
 */
public final class LayoutDetector {
  private static final int DEEPEST_HEADER = 40;
  private static final Pattern DIGIT = Pattern.compile("\\d");
  private static final Pattern COMMENT_MARK = Pattern.compile("^[#%]+\\s*");

  private record Header(SampleGrid grid, int row, long knownNames) {}

  private final String file;
  private final TableKind shape;
  private final ReadOptions options;
  private final TextSample sample;

  /** Whether a folder gives the request or the item, so that one column is enough. */
  private final boolean completedByFolder;

  private List<SampleGrid> grids = List.of();

  private LayoutDetector(DataFile file, TextSample sample, TableKind shape, ReadOptions options) {
    this.file = file.name();
    this.sample = sample;
    this.shape = shape;
    this.options = options;
    this.completedByFolder =
        shape == TableKind.LOG
            && file.partitions().keySet().stream()
                .anyMatch(
                    name ->
                        ColumnRole.REQUEST.matches(name)
                            || ColumnRole.ITEM.matches(name)
                            || options.columns.containsValue(name));
  }

  public static Layout layout(
      DataFile file, TextSample sample, TableKind shape, ReadOptions options) {
    return new LayoutDetector(file, sample, shape, options).layout();
  }

  private void cut(int rows) {
    Delimiter given = options.delimiter != null ? options.delimiter : sample.declaredDelimiter();
    if (given == null && (options.format == Format.TREC || options.format == Format.TSV)) {
      given = options.format == Format.TREC ? Delimiter.SPACE : Delimiter.TAB;
    }
    grids =
        Stream.of(given == null ? Delimiter.values() : new Delimiter[] {given})
            .map(delimiter -> new SampleGrid(delimiter, sample.rows(delimiter, rows)))
            .toList();
  }

  private Layout layout() {
    boolean lists = options.format.isRagged();
    if (!lists && options.format != Format.MATRIX && !Boolean.FALSE.equals(options.header)) {
      cut(DEEPEST_HEADER + 10);
      Header header = knownHeader();
      if (header != null) {
        return withHeader(header.grid(), header.row());
      }
    }
    cut(Integer.MAX_VALUE);
    SampleGrid grid = grids.size() == 1 ? grids.get(0) : mostRegular();
    int comments = (int) grid.rows.stream().takeWhile(Row::isComment).count();
    boolean open = shape == TableKind.LOG && options.format == Format.AUTO;
    int first = firstOfTable(grid);
    if (options.format == Format.MATRIX || (open && WideRows.haveHeaderOverValues(grid, first))) {
      boolean header =
          options.header != null ? options.header : WideRows.startWithHeader(grid, first);
      return header && first < grid.rows.size()
          ? withHeader(grid, first)
          : withoutHeader(grid, first, grid.cells);
    }
    if (lists
        || (open && !WideRows.haveGaps(grid) && grid.isRagged() && options.columns.isEmpty())) {
      int top = ListRows.belowPreamble(grid, comments);
      boolean header =
          options.header != null
              ? options.header
              : ListRows.startWithHeader(grid, top, this::isKnown);
      return withoutHeader(grid, top + (header ? 1 : 0), Layout.RAGGED);
    }
    boolean header =
        options.header != null
            ? options.header
            : first < grid.rows.size()
                && (shape == TableKind.VECTORS
                    ? WideRows.nameDimensions(grid.rows.get(first))
                    : isUnlikeTheRest(grid, first));
    return header && first < grid.rows.size()
        ? withHeader(grid, first)
        : withoutHeader(grid, first, grid.columns);
  }

  private @Nullable Header knownHeader() {
    Header best = null;
    for (SampleGrid grid : grids) {
      if (grid.delimiter == Delimiter.SPACE && best != null) {
        break;
      }
      int first = firstOfTable(grid);
      for (int index = 0; index < Math.min(DEEPEST_HEADER, grid.rows.size()); index++) {
        Row row = grid.rows.get(index);
        long known = couldBeHeader(grid, row) ? knownNames(row) : 0;
        if (isEnough(grid, first, index, known)
            && (best == null
                || known > best.knownNames()
                || (best.grid() == grid && grid.rows.get(best.row()).isComment()))) {
          best = new Header(grid, index, known);
        }
      }
    }
    return best;
  }

  /** Ids and titles can be words such as "book", so the evidence must grow with what it costs. */
  private boolean isEnough(SampleGrid grid, int first, int index, long known) {
    if (known == 0) {
      return false;
    }
    List<String> names = names(grid.rows.get(index));
    if (known == 1) {
      return index == first
          && ((shape == TableKind.ITEMS && names.stream().anyMatch(TableKind::namesAnId))
              || (shape.isNested()
                  && grid.delimiter != Delimiter.NONE
                  && names.stream().noneMatch(name -> name.contains("[")))
              || (names.size() == 1
                  && grid.width == 1
                  && shape == TableKind.LOG
                  && hasNoDelimiter()
                  && (completedByFolder || ColumnRole.ITEM.matches(names.get(0)))));
    }
    long rowsAbove =
        grid.rows.subList(Math.min(first, index), index).stream()
            .filter(row -> row.filled() >= grid.width)
            .count();
    return rowsAbove == 0
        || known == names.size()
        || (rowsAbove == 1 && names.stream().noneMatch(name -> DIGIT.matcher(name).find()));
  }

  /** Whether the rows have one cell each, unless they are cut at spaces. */
  private boolean hasNoDelimiter() {
    return grids.stream().allMatch(grid -> grid.delimiter == Delimiter.SPACE || grid.presence == 0);
  }

  private boolean couldBeHeader(SampleGrid grid, Row row) {
    if (grid.delimiter == Delimiter.NONE) {
      return !row.isComment();
    }
    if (grid.delimiter == Delimiter.SPACE || row.isComment()) {
      return names(row).size() == grid.width && grid.width >= 2;
    }
    return (row.cells().size() >= 2 || grids.size() == 1) && !Numbers.isNumeric(row.cells().get(0));
  }

  private long knownNames(Row row) {
    List<String> names = names(row);
    long known = names.stream().filter(this::isKnown).count();
    return names.stream().filter(Numbers::isNumeric).count() >= known ? 0 : known;
  }

  private boolean isKnown(String name) {
    return shape.knows(Column.ofHeader(name, 0).name())
        || options.columns.values().stream()
            .anyMatch(given -> !Numbers.isNumeric(given) && Layout.isSameName(name, given));
  }

  static List<String> names(Row row) {
    List<String> names = new ArrayList<>(row.cells().subList(0, row.width()));
    names.replaceAll(String::strip);
    String first = COMMENT_MARK.matcher(names.get(0)).replaceFirst("");
    if (!first.isEmpty()) {
      names.set(0, first);
    } else if (row.isComment()) {
      names.remove(0);
    }
    return names;
  }

  private SampleGrid mostRegular() {
    SampleGrid spaces = grids.get(Delimiter.SPACE.ordinal());
    SampleGrid whole = grids.get(Delimiter.NONE.ordinal());
    double most =
        grids.stream().filter(g -> g != spaces).mapToDouble(g -> g.presence).max().orElse(0);
    if (most == 0) {
      return shape.narrowest() == 1 || (completedByFolder && spaces.regularity < 1)
          ? whole
          : spaces;
    }
    SampleGrid tabs = grids.get(Delimiter.TAB.ordinal());
    if (options.format == Format.ADJACENCY
        && tabs.presence > 0
        && tabs.rows.stream().allMatch(row -> row.width() <= 2)) {
      // A tab after the request, and something else between its items.
      return grids.stream()
          .filter(grid -> grid != tabs && grid.presence > 0)
          .findFirst()
          .orElse(tabs);
    }
    if (shape.narrowest() == 1) {
      // Titles and topics hold delimiters of their own, so regular rows prove little here.
      SampleGrid first =
          grids.stream().filter(g -> g.presence >= 0.9 * most).findFirst().orElseThrow();
      return most >= 0.5 ? first : whole;
    }
    SampleGrid best =
        grids.stream()
            .filter(grid -> grid != spaces && grid.presence >= 0.9 * most)
            .max(
                Comparator.comparingDouble((SampleGrid g) -> g.regularity)
                    .thenComparingInt(g -> g.width))
            .orElseThrow();
    boolean spacedTable = spaces.regularity >= 0.9 && spaces.width >= 3;
    return spacedTable && (most < 0.5 || commasAreDecimal(best, spaces)) ? spaces : best;
  }

  private static boolean commasAreDecimal(SampleGrid best, SampleGrid spaces) {
    return best.delimiter == Delimiter.COMMA
        && spaces.rows.stream()
            .filter(row -> !row.isComment())
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> !cell.contains(",") || Numbers.isNumeric(cell));
  }

  /** The first row below any comments and titles. */
  private int firstOfTable(SampleGrid grid) {
    int first = 0;
    for (int index = 0; index < Math.min(DEEPEST_HEADER, grid.rows.size()); index++) {
      Row row = grid.rows.get(index);
      boolean fits = row.filled() >= grid.width;
      if (row.afterBlank()) {
        first = index;
      }
      if (row.isComment() || (!fits && isTitle(row))) {
        first = first == index ? index + 1 : first;
      } else if (fits && !standsAboveList(grid, index)) {
        break;
      }
    }
    return first;
  }

  private boolean isTitle(Row row) {
    return COMMENT_MARK.matcher(row.text()).find()
        || (shape.narrowest() > 1 && row.filled() == 1 && row.text().strip().contains(" "));
  }

  /** In a file of one column, a title looks like a row. A blank line and a header give it away. */
  private boolean standsAboveList(SampleGrid grid, int index) {
    return grid.width == 1
        && !isKnown(grid.rows.get(index).cells().get(0))
        && grid.rows.stream()
            .skip(index + 1L)
            .limit(5)
            .anyMatch(row -> row.afterBlank() && ColumnRole.ITEM.matches(row.cells().get(0)));
  }

  /** Whether the row has words where all others have digits. */
  private boolean isUnlikeTheRest(SampleGrid grid, int first) {
    Row top = grid.rows.get(first);
    List<Row> rest = grid.rows.subList(first + 1, grid.rows.size());
    if (rest.isEmpty() || top.cells().stream().anyMatch(Numbers::isNumeric)) {
      return false;
    }
    boolean hasDigits = DIGIT.matcher(top.text()).find();
    if (top.width() >= 3 && DIGIT.matcher(top.cells().get(0)).find() && knownNames(top) == 0) {
      return false; // More likely a row with a bad score, which is then reported as one.
    }
    // In a file of items without a known name only the ids tell, and a lone word above them may be
    // one more id.
    boolean loneWord = top.width() == 1 && knownNames(top) == 0;
    int columns = shape != TableKind.ITEMS || knownNames(top) > 0 ? top.width() : loneWord ? 0 : 1;
    for (int column = 0; column < columns; column++) {
      int at = column;
      List<String> cells =
          rest.stream().filter(row -> at < row.width()).map(row -> row.cells().get(at)).toList();
      if (!cells.isEmpty()
          && (cells.stream().filter(Numbers::isNumeric).count() >= 0.9 * cells.size()
              || (!hasDigits && cells.stream().allMatch(cell -> DIGIT.matcher(cell).find())))) {
        return shape.narrowest() > 1 || !hasDigits;
      }
    }
    if (knownNames(top) > 0 && (shape != TableKind.ITEMS || !hasDigits)) {
      throw new BadInputException(
          "%s starts with %s, which could be a header or a row. %s"
              .formatted(
                  file,
                  BadRowException.quote(top.text()),
                  shape == TableKind.LOG || shape == TableKind.EDGES
                      ? "Say which with --header yes or no."
                      : "Give the file a header in which the ids are called item."));
    }
    return false;
  }

  private Layout withHeader(SampleGrid grid, int index) {
    List<String> names = names(grid.rows.get(index));
    List<Row> below = grid.rows.subList(index + 1, grid.rows.size());
    boolean typed =
        !below.isEmpty()
            && below.get(0).width() > 1
            && names(below.get(0)).stream().allMatch(Column::isType);
    if (WideRows.haveRowNames(
        below, names.size(), options.format == Format.MATRIX || shape == TableKind.VECTORS)) {
      names.add(0, "");
    }
    int last = typed ? index + 1 : index;
    return new Layout(
        file,
        grid.delimiter,
        true,
        columns(names),
        names.size(),
        rows(grid, last + 1),
        grid.rows.get(last).end(),
        index);
  }

  private Layout withoutHeader(SampleGrid grid, int first, int width) {
    int skipped = Math.min(first, grid.rows.size());
    long offset = skipped == 0 ? 0 : grid.rows.get(skipped - 1).end();
    List<Column> columns = columns(Collections.nCopies(Math.max(0, width), ""));
    return new Layout(
        file, grid.delimiter, false, columns, width, rows(grid, skipped), offset, skipped);
  }

  private static List<Column> columns(List<String> header) {
    return IntStream.range(0, header.size())
        .mapToObj(at -> Column.ofHeader(header.get(at), at))
        .toList();
  }

  private FirstRows rows(SampleGrid grid, int first) {
    return new FirstRows(
        grid.rows.stream().skip(first).limit(DEEPEST_HEADER).map(Row::cells).toList(),
        () ->
            sample.rows(grid.delimiter, Integer.MAX_VALUE).stream()
                .skip(first)
                .map(Row::cells)
                .toList());
  }
}
