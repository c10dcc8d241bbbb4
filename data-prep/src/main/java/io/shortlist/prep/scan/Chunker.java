package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.format.text.TextCursor;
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
final class Chunker implements Iterator<Chunk> {
  private static final int CHUNK_BYTES = 16 << 20;
  private static final int MOST_BAD_ROWS_A_CHUNK = 10_000;

  private final IOSupplier<Cursor> opener;
  private final Reading reading;
  private final Tally tally = new Tally();
  private @Nullable Cursor cursor;
  private Reading.@Nullable Parser parser;
  private boolean done;

  Chunker(int split, IOSupplier<Cursor> opener, Reading reading) {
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
    Packer out = new Packer();
    IdTable items = new IdTable();
    ArrayList<BadRow> badRows = new ArrayList<>();
    done = true;
    try {
      done = fill(open(), out, items, badRows);
    } catch (BadRowException e) {
      tally.deadEnd = new BadRow(cursor == null ? 1 : cursor.line(), e.reason(), "");
    } catch (BadInputException e) {
      tally.refusal = e.getMessage();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (done) {
        finish();
      }
    }
    if (parser != null) {
      parser.flush(out);
    }
    return new Chunk(tally.split, out.toArray(), items.packed(), badRows, done ? tally : null);
  }

  private Cursor open() throws IOException {
    if (cursor == null) {
      cursor = opener.get();
      tally.firstOffset = cursor instanceof TextCursor text ? text.offset() : 0;
    }
    return cursor;
  }

  /** Returns whether the split is at its end. */
  private boolean fill(Cursor rows, Packer out, IdTable items, ArrayList<BadRow> badRows)
      throws IOException {
    while (rows.next()) {
      try {
        if (parser == null) {
          parser = openParser(rows);
        }
        parser.parse(rows, out, items);
        if (out.size() + parser.pending() >= CHUNK_BYTES) {
          return false;
        }
      } catch (BadRowException e) {
        BadRow bad = new BadRow(rows.line(), e.reason(), rows.raw());
        tally.badRows++;
        if (tally.firstBadRow == null || bad.position < tally.firstBadRow.position) {
          tally.firstBadRow = bad;
        }
        if (reading.options().skipBadRows) {
          badRows.add(bad);
          if (badRows.size() == MOST_BAD_ROWS_A_CHUNK) {
            return false;
          }
        } else if (rows instanceof TextCursor) {
          return true; // Only text comes in order: elsewhere an earlier bad row may still follow.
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
    return reading.open(rows.layout(), tally);
  }

  private void finish() {
    if (cursor instanceof TextCursor text) {
      tally.lines = text.linesRead();
      tally.endOffset = text.offset();
      tally.notes.addAll(text.notes());
    }
    IOUtils.closeQuietly(cursor);
  }
}
