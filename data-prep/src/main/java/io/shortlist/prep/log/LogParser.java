package io.shortlist.prep.log;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.cell.Times;
import io.shortlist.prep.column.LogColumns;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Tally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;

/** Packs a log's rows into runs. */
final class LogParser implements Reading.Parser {
  static final int BUCKETS = 1024;

  private final LogReading reading;
  private final LogColumns columns;
  private final Tally tally;
  private final PairCells pairs;
  private final Times times;
  private final RequestRun run = new RequestRun();
  private boolean inRun;

  LogParser(LogReading reading, Layout layout, LogColumns columns, Tally tally) {
    this.reading = reading;
    this.columns = columns;
    this.tally = tally;
    this.pairs =
        new PairCells(layout, columns, reading.options(), tally, "request", "item", "score");
    this.times = new Times(reading.options().timeFormat);
    tally.buckets = new long[BUCKETS];
  }

  @Override
  public void parse(Cursor row, Packer out, IdTable items) {
    Cells cells = pairs.cells(row);
    double score = pairs.number(row, cells, 1);
    boolean low = score < reading.minScore();
    if (score < 0 && !low) {
      throw new BadRowException(
          "the score %s is negative (--min-score 0 counts such rows as 0)"
              .formatted(BadRowException.quote(cells.text(columns.score()))));
    }
    long time =
        columns.time() == Layout.ABSENT
            ? Request.NO_TIME
            : reading.times().read(() -> times.parse(cells, columns.time()), tally);
    if (!reading.times().admit(time, tally)) {
      return;
    }
    byte[] bytes = cells.bytes();
    int from = cells.start(columns.request());
    int to = cells.end(columns.request());
    if (!inRun || run.time != time || !run.isOf(bytes, from, to)) {
      endRun(out);
      run.start(bytes, from, to, row.line());
      run.time = time;
      inRun = true;
    }
    run.position = Math.min(run.position, row.line());
    int item = items.add(bytes, cells.start(columns.item()), cells.end(columns.item()));
    if (low) {
      tally.rowsBelowMinimum++;
    } else if (score > 0) {
      run.add(item, score);
    }
  }

  private void endRun(Packer out) {
    if (inRun) {
      run.write(out);
      tally.buckets[run.bucket(BUCKETS)] += run.size;
      inRun = false;
    }
  }

  @Override
  public void flush(Packer out) {
    endRun(out);
    pairs.flush();
  }

  @Override
  public int pending() {
    return Long.BYTES * (inRun ? run.size : 0);
  }
}
