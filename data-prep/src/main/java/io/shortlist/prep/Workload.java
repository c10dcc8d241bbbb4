package io.shortlist.prep;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.history.History;
import io.shortlist.prep.scan.BadRow;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.table.TextFiles;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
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
  private final JavaRDD<Request> requests;
  private final ItemIndex items;
  private final List<String> notes;
  private final boolean timed;
  private final Supplier<History> history;
  private final List<Scan> scans;
  private final List<Runnable> releases;

  Workload(
      SparkSession session,
      JavaRDD<Request> requests,
      ItemIndex items,
      List<String> notes,
      boolean timed,
      Supplier<History> history,
      List<Scan> scans,
      List<Runnable> releases) {
    this.session = session;
    this.requests = requests;
    this.items = items;
    this.notes = List.copyOf(notes);
    this.timed = timed;
    this.history = history;
    this.scans = List.copyOf(scans);
    this.releases = List.copyOf(releases);
  }

  /** One for each request, in no particular order. They can be computed any number of times. */
  public JavaRDD<Request> requests() {
    return requests;
  }

  /** The same requests as they were recorded, from the rows that are cached already. */
  public History history() {
    return history.get();
  }

  public ItemIndex items() {
    return items;
  }

  /** What was assumed about the input, as sentences for its owner. */
  public List<String> notes() {
    return notes;
  }

  /** Whether the requests have times. Either all have, or none. */
  public boolean timed() {
    return timed;
  }

  /** The number of rows that were skipped. */
  public long badRows() {
    return scans.stream().mapToLong(scan -> scan.total().badRows).sum();
  }

  /** Writes the skipped rows, if there are any, to bad-rows.csv in the folder. */
  public void writeBadRows(String folder) {
    if (badRows() == 0) {
      return;
    }
    TextFiles.write(
        requests.context().hadoopConfiguration(),
        new Path(folder, BAD_ROWS_FILE),
        out -> {
          out.write("file,line,reason,row\n");
          for (Scan scan : scans) {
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
    releases.forEach(Runnable::run);
  }
}
