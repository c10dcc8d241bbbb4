package io.shortlist.prep.parse;

import io.shortlist.prep.columns.LogColumns;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.List;

/**
 * Reads a log of any shape into runs.
 *
 * @param minScore rows that score less add nothing; minus infinity for no such filter
 * @param scoresMatter false if the model asks only whether a score is positive
 */
public record LogReading(ReadOptions options, TimeRule times, double minScore, boolean scoresMatter)
    implements Reading {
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
    return LogColumns.holdsLists(layout, columns.item())
        ? new ListParser(this, rows, columns, tally)
        : new LogParser(this, rows, columns, tally);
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
