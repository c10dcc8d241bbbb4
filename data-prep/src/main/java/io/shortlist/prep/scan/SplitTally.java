package io.shortlist.prep.scan;

import io.shortlist.prep.columns.ChosenNames;
import io.shortlist.prep.table.DateOrder;
import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What was found in one split or, once added up, in the whole input. */
public final class SplitTally implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Rows that were kept. */
  public long rows;

  public long badRows;
  public long rowsOutsideWindow;
  public long rowsBelowMinimum;
  public boolean anyWeight;

  /** The (request, item) pairs that were packed, and those of them with a positive score. */
  public long entries;

  public long positiveEntries;
  public long titledRows;

  /** Whether a request or an item is named like a total. */
  public boolean hasTotalNames;

  /** The id of the split's first request. */
  public String firstRequestId = "";

  /** Whether each row is a request of its own, with no id. */
  public boolean rowsAreRequests;

  /** The first request as it was understood, in words. */
  public @Nullable String firstRequest;

  /** Rows by the id of their request, for ids such as NA. */
  public final TreeMap<String, Long> poorIds = new TreeMap<>();

  /**
   * For a view of one split: each column, and whether it has text (1), numbers (2) or fractions
   * (4).
   */
  public final LinkedHashMap<String, Integer> columns = new LinkedHashMap<>();

  /** For a view whose rows are packed as JSON: an example of their shape. */
  public @Nullable String jsonExample;

  /** The keys that are null in one of those rows. */
  public final HashSet<String> nullKeys = new HashSet<>();

  public final DateOrder dates = new DateOrder();
  public final IdOrder requestOrder = new IdOrder();
  final TimeSpread spread = new TimeSpread();
  public long timedRows;
  public long earliest = Long.MAX_VALUE;
  public long latest = Long.MIN_VALUE;

  /** Why the times cannot be used, if they are not required and one could not be read. */
  public @Nullable String timeFault;

  /** How the file was understood. Files that are read together must agree on it. */
  public String form = "";

  /** For a log with columns. */
  public @Nullable ChosenNames names;

  public boolean sawDecimalPoint;
  public boolean sawDecimalComma;

  /** Rows by a hash of their request. No request has more rows than its bucket. */
  public long[] buckets = new long[0];

  public final LinkedHashSet<String> notes = new LinkedHashSet<>();

  int split;
  long firstDoubtfulDate;

  /** How many lines the split has, and where its rows start and end. */
  public long lines;

  public long firstOffset;
  public long endOffset;

  boolean hasSoundRows;

  /** The earliest bad row. */
  @Nullable BadRow firstBadRow;

  /** A row past which the split could not be read. */
  @Nullable BadRow deadEnd;

  /** A complete message about the file as a whole. */
  @Nullable String refusal;

  /** Whether this is the beginning of the input. */
  public boolean isFirst() {
    return split == 0;
  }

  /** Whether something here stops the load. */
  public boolean isFatal(boolean skipsBadRows) {
    return refusal != null || deadEnd != null || (firstBadRow != null && !skipsBadRows);
  }

  /** The buckets are added up apart, or the driver would hold them for every file. */
  long[] takeBuckets() {
    long[] taken = buckets;
    buckets = new long[0];
    return taken;
  }

  void add(SplitTally other) {
    entries += other.entries;
    positiveEntries += other.positiveEntries;
    titledRows += other.titledRows;
    hasTotalNames |= other.hasTotalNames;
    spread.add(other.spread);
    rowsAreRequests |= other.rowsAreRequests;

    firstRequest = firstRequest != null ? firstRequest : other.firstRequest;
    other.poorIds.forEach((id, count) -> poorIds.merge(id, count, Long::sum));

    dates.add(other.dates);
    requestOrder.add(other.requestOrder);
    rows += other.rows;
    badRows += other.badRows;
    hasSoundRows |= other.hasSoundRows;
    rowsOutsideWindow += other.rowsOutsideWindow;
    rowsBelowMinimum += other.rowsBelowMinimum;
    anyWeight |= other.anyWeight;
    timedRows += other.timedRows;
    earliest = Math.min(earliest, other.earliest);
    latest = Math.max(latest, other.latest);
    timeFault = timeFault != null ? timeFault : other.timeFault;
    form = form.isEmpty() ? other.form : form;

    names = names != null ? names : other.names;
    notes.addAll(other.notes);
  }
}
