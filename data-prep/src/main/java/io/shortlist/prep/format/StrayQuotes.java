package io.shortlist.prep.format;

import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Times;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a quoted cell of several lines from a quote that merely starts a cell, in a file without
 * quoting. That one would swallow the rows up to the next quote.
 */
final class StrayQuotes {
  private static final Pattern INCH_MARK = Pattern.compile("\\d\"");

  private final Layout layout;
  private final Pattern separator;

  /** The columns in which every cell of the sample is a number or an id with a digit. */
  private final List<Integer> coded;

  StrayQuotes(Layout layout, Delimiter delimiter) {
    this.layout = layout;
    separator =
        Pattern.compile(delimiter == Delimiter.SPACE ? "[ \\t]+" : Pattern.quote(delimiter.symbol));
    coded =
        layout.columns().stream()
            .filter(column -> !layout.values(column).isEmpty())
            .filter(column -> layout.values(column).stream().allMatch(StrayQuotes::isCode))
            .toList();
  }

  private static boolean isCode(String cell) {
    return cell.chars().anyMatch(Character::isDigit)
        && (cell.strip().indexOf(' ') < 0 || Times.isTimeLike(cell));
  }

  /** How the lines that one row has taken in look. */
  enum Verdict {
    ONE_CELL,
    /** They are like rows, but a cell could have them too. */
    DOUBTFUL,
    ROWS
  }

  Verdict of(String row) {
    List<String[]> lines =
        row.lines().filter(line -> !line.isBlank()).map(line -> separator.split(line, -1)).toList();
    if (layout.width() == Layout.RAGGED) {
      return lines.size() > 2 || lines.stream().allMatch(cells -> cells.length > 1)
          ? Verdict.ROWS
          : Verdict.ONE_CELL;
    }
    long rows = lines.stream().skip(1).filter(this::isRow).count();
    if (layout.width() < 2
        || rows == 0
        || lines.get(0).length != layout.width()
        || 3 * rows < 2 * (lines.size() - 1L)) {
      return Verdict.ONE_CELL;
    }
    // Prose has commas, but hardly tabs or bars, and a quote after a digit is mostly an inch mark.
    boolean unquoted = layout.delimiter() == Delimiter.TAB || layout.delimiter() == Delimiter.PIPE;
    boolean inches = INCH_MARK.matcher(row.substring(row.lastIndexOf('\n') + 1)).find();
    if (unquoted || coded.size() > 1 || rows * coded.size() > 2 || (inches && !coded.isEmpty())) {
      return Verdict.ROWS;
    }
    return rows > 1 || !coded.isEmpty() ? Verdict.DOUBTFUL : Verdict.ONE_CELL;
  }

  private boolean isRow(String[] cells) {
    return cells.length == layout.width()
        && coded.stream().allMatch(column -> isCode(cells[column]));
  }
}
