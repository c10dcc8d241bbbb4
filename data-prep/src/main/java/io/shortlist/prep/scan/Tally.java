package io.shortlist.prep.scan;

import java.io.Serializable;
import java.util.LinkedHashSet;
import org.jspecify.annotations.Nullable;

/** What was found in one split or, once added up, in the whole input. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Rows that were kept. */
  public long rows;

  public long badRows;
  public long rowsOutsideWindow;
  public long rowsBelowMinimum;
  public boolean anyWeight;
  public long timedRows;
  public long earliest = Long.MAX_VALUE;
  public long latest = Long.MIN_VALUE;

  /** Why the times cannot be used, if they are not required and one could not be read. */
  public @Nullable String timeFault;

  /** How the file was understood. Files that are read together must agree on it. */
  public String form = "";

  public boolean sawDecimalPoint;
  public boolean sawDecimalComma;

  /** Rows by a hash of their request. No request has more rows than its bucket. */
  public long[] buckets = new long[0];

  public final LinkedHashSet<String> notes = new LinkedHashSet<>();

  int split;
  long lines;
  long firstOffset;
  long endOffset;

  /** The earliest bad row. */
  @Nullable BadRow firstBadRow;

  /** A row past which the split could not be read. */
  @Nullable BadRow deadEnd;

  /** A complete message about the file as a whole. */
  @Nullable String refusal;

  void add(Tally other) {
    rows += other.rows;
    badRows += other.badRows;
    rowsOutsideWindow += other.rowsOutsideWindow;
    rowsBelowMinimum += other.rowsBelowMinimum;
    anyWeight |= other.anyWeight;
    timedRows += other.timedRows;
    earliest = Math.min(earliest, other.earliest);
    latest = Math.max(latest, other.latest);
    timeFault = timeFault != null ? timeFault : other.timeFault;
    form = form.isEmpty() ? other.form : form;
    if (buckets.length == 0) {
      buckets = new long[other.buckets.length];
    }
    for (int bucket = 0; bucket < other.buckets.length; bucket++) {
      buckets[bucket] += other.buckets[bucket];
    }
    notes.addAll(other.notes);
  }
}
