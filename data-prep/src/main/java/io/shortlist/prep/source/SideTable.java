package io.shortlist.prep.source;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.format.text.TextCursor;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads a table about items on the driver. Any bad row stops it. */
public final class SideTable {
  private SideTable() {}

  /**
   * Gives each row to the consumer that {@code reader} makes for its file's layout. Parquet is read
   * with the active Spark session.
   *
   * @return what was assumed
   */
  public static List<String> read(
      Configuration conf,
      String path,
      TableKind shape,
      ReadOptions options,
      Function<Layout, Consumer<Cursor>> reader) {
    Set<String> notes = new LinkedHashSet<>();
    try {
      List<DataFile> files = DataFiles.list(conf, path);
      if (DataFiles.areParquet(conf, files)) {
        read(path, ParquetFiles.read(SparkSession.active(), path, files), reader);
        return List.of();
      }
      for (DataFile file : files) {
        try (Cursor cursor = TextCursor.open(conf, file, 0, Long.MAX_VALUE, shape, options)) {
          drain(cursor, "line", reader);
          cursor.notes().forEach(note -> notes.add(path + ": " + note));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(notes);
  }

  /** The same for a DataFrame, which messages call {@code name}. */
  public static void read(
      String name, Dataset<Row> table, Function<Layout, Consumer<Cursor>> reader) {
    List<Row> rows = ParquetFiles.guarded(name, table::collectAsList);
    AtomicLong number = new AtomicLong();
    try {
      drain(
          new RowCursor(name, table.schema(), rows.iterator(), row -> number.incrementAndGet()),
          "row",
          reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void drain(Cursor cursor, String unit, Function<Layout, Consumer<Cursor>> reader)
      throws IOException {
    try {
      if (cursor.next()) {
        Consumer<Cursor> rows = reader.apply(cursor.layout());
        do {
          rows.accept(cursor);
        } while (cursor.next());
      }
    } catch (BadRowException e) {
      throw new BadInputException(
          "%s, %s %d: %s. Fix or remove the row."
              .formatted(cursor.layout().file(), unit, cursor.line(), e.reason()),
          e);
    }
  }
}
