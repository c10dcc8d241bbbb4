package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Reads a table about items on the driver. Any bad row stops it. */
public final class SideTable {
  /** Given a file's cursor at its first row, makes what takes in each row. */
  @FunctionalInterface
  public interface RowReader {
    Runnable open(Cursor rows);
  }

  private SideTable() {}

  /** Reads a path in any format, and returns what was assumed. */
  public static List<String> read(
      Configuration conf, String path, TableKind kind, RowReader reader) {
    return new PathSource(path).read(conf, kind, new ReadOptions(), reader);
  }

  static void drain(Cursor cursor, String unit, RowReader reader) {
    try {
      if (cursor.next()) {
        Runnable row = reader.open(cursor);
        do {
          row.run();
        } while (cursor.next());
      }
    } catch (BadRowException e) {
      throw new BadInputException(
          "%s, %s %d: %s. Fix or remove the row."
              .formatted(cursor.layout().file(), unit, cursor.line(), e.reason()),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
