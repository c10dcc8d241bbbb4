package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Reads a table about items on the driver. Any bad row stops it. */
public final class SideTable {
  /** Given a file's cursor at its first row, makes what takes in each row. */
  @FunctionalInterface
  public interface RowReader {
    Runnable open(Cursor rows);

    /** Whether the rest of the rows need not be read. */
    default boolean hasEnough() {
      return false;
    }
  }

  private SideTable() {}

  static void drain(Cursor cursor, String unit, RowReader reader) {
    try {
      if (!reader.hasEnough() && cursor.next()) {
        Runnable row = reader.open(cursor);
        do {
          row.run();
        } while (!reader.hasEnough() && cursor.next());
      }
    } catch (BadRowException e) {
      throw new BadInputException(
          "%s, %s %d: %s.%s"
              .formatted(
                  cursor.layout().file(),
                  unit,
                  cursor.line(),
                  e.reasonInSideFile(),
                  e.isOfWholeFile() ? "" : " Fix or remove the row."),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
