package io.shortlist.prep.log;

import io.shortlist.prep.column.LogColumns;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Tally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.List;

/**
 * Reads a log, or baskets, into runs.
 *
 * @param minScore rows that score less add nothing; minus infinity for no such filter
 */
public record LogReading(ReadOptions options, TimeRule times, double minScore) implements Reading {
  @Override
  public TableKind shape() {
    return TableKind.LOG;
  }

  @Override
  public Parser open(Layout layout, Tally tally) {
    if (layout.width() == Layout.RAGGED) {
      return new BasketParser(this, layout, tally);
    }
    if (options.format == ReadOptions.Format.BASKETS) {
      throw layout.refuse("is not text with a basket on each line. Leave out --format.");
    }
    return new LogParser(this, layout, columns(layout), tally);
  }

  @Override
  public List<Integer> usedColumns(Layout layout) {
    return columns(layout).used();
  }

  private LogColumns columns(Layout layout) {
    return LogColumns.ofLog(layout, options, times.isRequired());
  }
}
