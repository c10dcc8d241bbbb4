package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one split into chunks, on an executor. Bad input never fails the task: it goes into the
 * split's tally, so that the driver can report the earliest fault with its true line.
 */
public final class Chunker implements Iterator<Chunk> {
  private static final int MOST_BAD_ROWS_A_CHUNK = 10_000;

  /** So many bad rows before any sound one show that skipping them would not help. */
  private static final int HOPELESS = 100;

  private final IOSupplier<Cursor> opener;
  private final Reading reading;
  private final SplitTally tally = new SplitTally();
  private final Packer out = new Packer();
  private final IdTable items = new IdTable();
  private @Nullable Cursor cursor;
  private Reading.@Nullable Parser parser;
  private boolean done;

  public Chunker(int split, IOSupplier<Cursor> opener, Reading reading) {
    this.opener = opener;
    this.reading = reading;
    tally.split = split;
  }

  @Override
  public boolean hasNext() {
    return !done;
  }

  @Override
  public Chunk next() {
    if (done) {
      throw new NoSuchElementException();
    }
    out.clear();
    items.clear();
    ArrayList<BadRow> badRows = new ArrayList<>();
    done = true;
    try {
      boolean atEnd = fill(open(), badRows);
      if (parser != null) {
        parser.flush(out);
      }
      done = atEnd;
    } catch (BadRowException e) {
      tally.deadEnd = new BadRow(cursor == null ? 1 : cursor.line(), e, "");
    } catch (BadInputException e) {
      tally.refusal = e.getMessage();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (done) {
        finish();
      }
    }
    byte[] titles = parser == null ? new byte[0] : parser.titles(items);
    int lastRequest = parser == null ? 0 : parser.lastRequest();
    return new Chunk(
        tally.split,
        out.toArray(),
        lastRequest,
        items.packed(),
        titles,
        badRows,
        done ? tally : null);
  }

  private Cursor open() throws IOException {
    if (cursor == null) {
      cursor = opener.get();
      tally.firstOffset = cursor.offset();
    }
    return cursor;
  }

  /** Returns whether the split is at its end. */
  private boolean fill(Cursor rows, ArrayList<BadRow> badRows) throws IOException {
    int full = reading.chunkBytes();
    while (rows.next()) {
      try {
        if (parser == null) {
          parser = openParser(rows);
        }
        parser.parse(out, items);
        tally.hasSoundRows = true;
        if (tally.firstBadRow != null && !reading.options().skipBadRows) {
          return true;
        }
        if (tally.dates.doubtful() != null && tally.firstDoubtfulDate == 0) {
          tally.firstDoubtfulDate = rows.line();
        }
        if (out.size() + parser.pending() >= full) {
          return false;
        }
      } catch (BadRowException e) {
        BadRow bad = new BadRow(rows.line(), e, rows.raw());
        tally.badRows++;
        tally.firstBadRow = tally.firstBadRow == null ? bad : tally.firstBadRow;
        if (reading.options().skipBadRows) {
          badRows.add(bad);
        } else if (tally.hasSoundRows || tally.badRows == HOPELESS) {
          return true;
        }
        if (badRows.size() == MOST_BAD_ROWS_A_CHUNK) {
          return false;
        }
      }
    }
    return true;
  }

  /** If no row so far had any columns, this one's own fault says more than a missing column. */
  private Reading.Parser openParser(Cursor rows) {
    if (rows.layout().width() == 0 && rows.layout().delimiter() == null) {
      rows.document();
    }
    return reading.open(rows, tally);
  }

  private void finish() {
    if (cursor != null) {
      tally.lines = cursor.linesRead();
      tally.endOffset = cursor.offset();
      tally.notes.addAll(cursor.notes());
    }
    IOUtils.closeQuietly(cursor);
  }
}
