package io.shortlist.prep.log;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Tally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import java.util.Arrays;
import java.util.Objects;

/** Packs each line as a request in which every item named scores 1, however often it is named. */
final class BasketParser implements Reading.Parser {
  static final String FORM = "baskets";

  private final LogReading reading;
  private final Tally tally;
  private final RequestRun run = new RequestRun();

  BasketParser(LogReading reading, Layout layout, Tally tally) {
    if (reading.times().isRequired()
        || !reading.options().columns.isEmpty()
        || reading.minScore() > 1) {
      throw layout.refuse(
          "holds baskets, which have no columns, scores or times. Leave out those options.");
    }
    this.reading = reading;
    this.tally = tally;
    tally.form = FORM;
    tally.notes.add(
        "baskets, a request on each line, with items separated by %s."
            .formatted(Objects.requireNonNull(layout.delimiter()).words()));
  }

  @Override
  public void parse(Cursor row, Packer out, IdTable items) {
    Cells cells = row.cells();
    if (cells.count() > Reading.LARGEST_REQUEST) {
      throw new BadRowException("the basket has more than the limit of 5,000,000 items");
    }
    reading.times().admit(Request.NO_TIME, tally);
    int[] named = new int[cells.count()];
    int count = 0;
    for (int cell = 0; cell < cells.count(); cell++) {
      if (!cells.isEmpty(cell)) {
        named[count++] = items.add(cells.bytes(), cells.start(cell), cells.end(cell));
      }
    }
    Arrays.sort(named, 0, count);
    run.start(cells.bytes(), 0, 0, row.line());
    for (int entry = 0; entry < count; entry++) {
      if (entry == 0 || named[entry] != named[entry - 1]) {
        run.add(named[entry], 1);
      }
    }
    run.write(out);
  }
}
