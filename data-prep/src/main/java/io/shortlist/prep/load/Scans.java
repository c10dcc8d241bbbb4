package io.shortlist.prep.load;

import static java.util.Objects.requireNonNull;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.parse.LogReading;
import io.shortlist.prep.parse.LogView;
import io.shortlist.prep.parse.Query;
import io.shortlist.prep.parse.TotalRows;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.Source;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The passes over rows that one load makes. Each is checked before its rows are used. */
final class Scans {
  final List<Scan> all = new ArrayList<>();
  private final SparkSession spark;
  private final InputSettings settings;
  private final List<String> notes;
  private @Nullable Source queried;

  Scans(SparkSession spark, InputSettings settings, List<String> notes) {
    this.spark = spark;
    this.settings = settings;
    this.notes = notes;
  }

  /** The source itself, or the rows of the query that selects from it. */
  Source queried(@Nullable Source log, TableKind kind) {
    if (!settings.given.has(InputOptions.SQL)) {
      return requireNonNull(log);
    }
    Query query = new Query(spark, settings.given.get(InputOptions.SQL));
    LogView view =
        new LogView(
            spark,
            kind,
            settings.options,
            (source, reading) -> of(source, reading, TimeRule.NONE),
            notes);
    Dataset<Row> rows = log == null ? null : view.of(log);
    if (settings.options.format == ReadOptions.Format.MATRIX) {
      // That was about the matrix, whose view always has requests.
      settings.options.columns.remove(ColumnRole.REQUEST, ReadOptions.NO_COLUMN);
    }
    settings.options.format = ReadOptions.Format.AUTO;
    queried = query.rows(rows, settings.days);
    return queried;
  }

  /**
   * Reads a source; a second time if it had totals, or a late date shows that earlier ones were
   * misread.
   */
  Scan of(Source source, Reading reading, TimeRule times) {
    Scan scan = checked(source, reading);
    boolean misread = scan.total().dates.wasMisread();
    if (misread) {
      reading.options().dayFirst = scan.total().dates.dayFirst();
    }
    boolean hadTotals =
        reading instanceof LogReading && TotalRows.setAside(scan, reading.options(), notes);
    if (misread || hadTotals) {
      all.remove(scan);
      scan.close();
      scan = checked(source, reading);
    }
    times.checkOrder(scan);
    for (LocalDate day : source == queried ? settings.days : List.<LocalDate>of()) {
      if (!scan.hasRowsFrom(Query.nameOn(day)) && day.equals(Collections.max(settings.days))) {
        throw new BadInputException(
            "The query has no rows for %s, the last day of the window. Wait for them, or change --date."
                .formatted(day));
      } else if (!scan.hasRowsFrom(Query.nameOn(day))) {
        notes.add("There is no log for " + day + ".");
      }
    }
    scan.checkNotEmpty();
    notes.addAll(scan.notes());
    return scan;
  }

  private Scan checked(Source source, Reading reading) {
    Scan scan = source.scan(spark, reading);
    all.add(scan);
    scan.checkRows();
    return scan;
  }

  /** Frees the chunks once the store is filled, but for those with bad rows yet to be written. */
  void closeSound() {
    all.stream().filter(scan -> scan.total().badRows == 0).forEach(Scan::close);
  }

  void close() {
    all.forEach(Scan::close);
  }
}
