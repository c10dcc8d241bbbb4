package io.shortlist.prep.load;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.files.CsvCells;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.TextFiles;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.items.LoggedIds;
import io.shortlist.prep.scan.BadRow;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.store.RequestStore;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/**
 * An input that has been read and checked. No fault of the input can surface later, when the
 * requests are computed. Closing it frees its store.
 */
public final class Workload implements AutoCloseable {
  /** The file that {@link #writeBadRows} writes. */
  public static final String BAD_ROWS_FILE = "bad-rows.csv";

  private final SparkSession session;
  private final RequestStore logged;
  private final RequestStore modelled;
  private final ItemIndex items;
  private final LoggedIds loggedIds;
  private final List<String> notes;
  private final OptionalDouble neighbourRecall;
  private final Scans scans;

  Workload(
      SparkSession session,
      RequestStore logged,
      RequestStore modelled,
      ItemIndex items,
      LoggedIds loggedIds,
      List<String> notes,
      OptionalDouble neighbourRecall,
      Scans scans) {
    this.session = session;
    this.logged = logged;
    this.modelled = modelled;
    this.items = items;
    this.loggedIds = loggedIds;
    this.notes = List.copyOf(notes);
    this.neighbourRecall = neighbourRecall;
    this.scans = scans;
  }

  /** The requests as they were recorded. */
  public RequestStore store() {
    return logged;
  }

  /** The same store, or under the model als that of the objectives learned from all requests. */
  public RequestStore modelled() {
    return modelled;
  }

  /** One for each request, in no particular order. They can be computed any number of times. */
  public JavaRDD<Request> requests() {
    return modelled.all().requests(modelled.timeline());
  }

  public ItemIndex items() {
    return items;
  }

  /** The items that the requests name, for holding other files against. */
  public LoggedIds loggedIds() {
    return loggedIds;
  }

  /** What was assumed about the input, as sentences for its owner. */
  public List<String> notes() {
    return notes;
  }

  /** Whether the requests have times. Either all have, or none. */
  public boolean timed() {
    return logged.timeline().timed();
  }

  /** The share of true neighbours that an index found, on a sample. Empty for an exact search. */
  public OptionalDouble neighbourRecall() {
    return neighbourRecall;
  }

  /** The number of rows that were skipped. */
  public long badRows() {
    return scans.all.stream().mapToLong(scan -> scan.total().badRows).sum();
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
          for (Scan scan : scans.all) {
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
    logged.close();
    modelled.close();
    scans.close();
  }
}
