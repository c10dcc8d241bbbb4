package io.shortlist.prep.layout;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.cell.Numbers;
import io.shortlist.prep.layout.TextSample.Row;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.ReadOptions.Format;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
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
  private final List<SampleGrid> grids = new ArrayList<>();

  private LayoutDetector(String file, TableKind shape, ReadOptions options) {
    this.file = file;
    this.shape = shape;
    this.options = options;
  }

  public static Layout layout(String file, TextSample head, TableKind shape, ReadOptions options)
      throws IOException {
    LayoutDetector sniffer = new LayoutDetector(file, shape, options);
    Delimiter given = options.delimiter != null ? options.delimiter : head.declaredDelimiter();
    if (given == null && (options.format == Format.TREC || options.format == Format.TSV)) {
      given = options.format == Format.TREC ? Delimiter.SPACE : Delimiter.TAB;
    }
    for (Delimiter delimiter : given == null ? Delimiter.values() : new Delimiter[] {given}) {
      sniffer.grids.add(new SampleGrid(delimiter, head.rows(delimiter)));
    }
    return sniffer.layout();
  }

  private Layout layout() {
    boolean baskets = options.format == Format.BASKETS;
    Header header = baskets || Boolean.FALSE.equals(options.header) ? null : knownHeader();
    if (header != null) {
      return withHeader(header.grid(), header.row());
    }
    SampleGrid grid = grids.size() == 1 ? grids.get(0) : mostRegular();
    boolean statedHeader = Boolean.TRUE.equals(options.header);
    if (baskets
        || (shape == TableKind.LOG
            && options.format == Format.AUTO
            && options.columns.isEmpty()
            && grid.isRagged())) {
      int comments = (int) grid.rows.stream().takeWhile(Row::isComment).count();
      return withoutHeader(grid, comments + (statedHeader ? 1 : 0), Layout.RAGGED);
    }
    int first = firstOfTable(grid);
    if (first < grid.rows.size()
        && (statedHeader || (options.header == null && isUnlikeTheRest(grid, first)))) {
      return withHeader(grid, first);
    }
    return withoutHeader(grid, first, grid.columns);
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
      return shape == TableKind.ITEMS
          && index == first
          && names.stream().anyMatch(TableKind::namesAnId);
    }
    long rowsAbove =
        grid.rows.subList(Math.min(first, index), index).stream()
            .filter(row -> row.filled() >= grid.width)
            .count();
    return rowsAbove == 0
        || known == names.size()
        || (rowsAbove == 1 && names.stream().noneMatch(name -> DIGIT.matcher(name).find()));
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
    return shape.knows(name)
        || options.columns.values().stream()
            .anyMatch(given -> !Numbers.isNumeric(given) && Layout.isSameName(name, given));
  }

  private static List<String> names(Row row) {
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
      return shape.narrowest() == 1 ? whole : spaces;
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
    // In a file of items only the ids tell, and a lone word above them may be one more id.
    boolean loneWord = top.width() == 1 && knownNames(top) == 0;
    int columns = shape != TableKind.ITEMS ? top.width() : loneWord ? 0 : 1;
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
    Row header = grid.rows.get(index);
    List<String> names = names(header);
    return new Layout(
        file, grid.delimiter, names, names.size(), sample(grid, index + 1), header.end(), index);
  }

  private Layout withoutHeader(SampleGrid grid, int first, int width) {
    int skipped = Math.min(first, grid.rows.size());
    long offset = skipped == 0 ? 0 : grid.rows.get(skipped - 1).end();
    return new Layout(
        file, grid.delimiter, List.of(), width, sample(grid, skipped), offset, skipped);
  }

  private static List<List<String>> sample(SampleGrid grid, int first) {
    return grid.rows.stream().skip(first).map(Row::cells).toList();
  }
}
