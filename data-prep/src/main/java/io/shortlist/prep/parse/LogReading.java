package io.shortlist.prep.parse;

import io.shortlist.prep.columns.LogColumns;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ListCells;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.List;

/**
 * Reads a log of any shape into runs.
 *
 * @param minScore rows that score less add nothing; minus infinity for no such filter
 * @param forView whether a query gets the rows, and may itself deal with negative scores
 * @param scoresMatter false if the model asks only whether a score is positive
 */
public record LogReading(
    ReadOptions options, TimeRule times, double minScore, boolean scoresMatter, boolean forView)
    implements Reading {
  static LogReading ofView(ReadOptions options) {
    return new LogReading(options, TimeRule.NONE, Double.NEGATIVE_INFINITY, true, true);
  }

  @Override
  public TableKind shape() {
    return TableKind.LOG;
  }

  @Override
  public Parser open(Cursor rows, SplitTally tally) {
    Layout layout = rows.layout();
    if (layout.width() == Layout.RAGGED) {
      return new BasketParser(this, rows, tally);
    } else if (options.format == ReadOptions.Format.MATRIX) {
      return new MatrixParser(this, rows, tally);
    }
    LogColumns columns = columns(layout);
    rows.select(columns.ids(), columns.values());
    if (LogColumns.holdsLists(layout, columns.item()) || hasWrittenLists(rows, columns.item())) {
      return new ListParser(this, rows, columns, tally);
    } else if (columns.request() == Layout.ABSENT) {
      throw LogColumns.lacksRequest(layout);
    }
    return new LogParser(this, rows, columns, tally);
  }

  /** Typed text can hold lists too, which only its values show. */
  private static boolean hasWrittenLists(Cursor rows, int item) {
    if (rows.layout().delimiter() != null) {
      return false;
    }
    String first = rows.cells().text(item);
    return (first.isEmpty() || ListCells.isBracketed(first))
        && ListCells.areLists(rows.upcoming(item));
  }

  @Override
  public List<Integer> usedColumns(Layout layout) {
    return options.format == ReadOptions.Format.MATRIX ? layout.columns() : columns(layout).used();
  }

  private LogColumns columns(Layout layout) {
    if (options.format.isRagged()) {
      throw layout.refuse("is not text with a list on each line. Leave out --format.");
    }
    return LogColumns.ofLog(layout, options, times.isRequired(), scoresMatter);
  }
}
