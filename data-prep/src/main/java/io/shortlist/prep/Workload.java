package io.shortlist.prep;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.TextFiles;
import io.shortlist.prep.history.History;
import io.shortlist.prep.load.LoadedInput;
import io.shortlist.prep.scan.BadRow;
import io.shortlist.prep.scan.Scan;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/**
 * An input that has been read and checked. No fault of the input can surface later, when the
 * requests are computed. Closing it frees the cached rows.
 */
public final class Workload implements AutoCloseable {
  /** The file that {@link #writeBadRows} writes. */
  public static final String BAD_ROWS_FILE = "bad-rows.csv";

  private final SparkSession session;
  private final LoadedInput loaded;

  Workload(SparkSession session, LoadedInput loaded) {
    this.session = session;
    this.loaded = loaded;
  }

  /** One for each request, in no particular order. They can be computed any number of times. */
  public JavaRDD<Request> requests() {
    return loaded.requests();
  }

  /** The same requests as they were recorded, from the rows that are cached already. */
  public History history() {
    return loaded.history().get();
  }

  public ItemIndex items() {
    return loaded.items();
  }

  /** What was assumed about the input, as sentences for its owner. */
  public List<String> notes() {
    return loaded.notes();
  }

  /** Whether the requests have times. Either all have, or none. */
  public boolean timed() {
    return loaded.timed();
  }

  /** The share of true neighbours that an index found, on a sample. Empty for an exact search. */
  public OptionalDouble neighbourRecall() {
    return loaded.neighbourRecall();
  }

  /** The number of rows that were skipped. */
  public long badRows() {
    return loaded.scans().stream().mapToLong(scan -> scan.total().badRows).sum();
  }

  /** Writes the skipped rows, if there are any, to bad-rows.csv in the folder. */
  public void writeBadRows(String folder) {
    if (badRows() == 0) {
      return;
    }
    TextFiles.write(
        DataFiles.settings(session),
        new Path(folder, BAD_ROWS_FILE),
        out -> {
          out.write("file,line,reason,row\n");
          for (Scan scan : loaded.scans()) {
            for (Iterator<BadRow> rows = scan.badRows(); rows.hasNext(); ) {
              BadRow row = rows.next();
              out.write(
                  String.join(
                      ",",
                      CsvCells.encode(scan.origins().file(row.position)),
                      Long.toString(scan.origins().line(row.position)),
                      CsvCells.encode(row.reason),
                      CsvCells.encode(row.text)));
              out.write('\n');
            }
          }
        });
  }

  SparkSession session() {
    return session;
  }

  @Override
  public void close() {
    loaded.releases().forEach(Runnable::run);
  }
}
