package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.cluster.Placement;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** An input that has been read: its cached chunks, and what they hold. */
public final class Scan implements AutoCloseable {
  private static final int MOST_NOTES = 12;

  private final String name;
  private final JavaRDD<Chunk> chunks;
  private final Origins origins;
  private final SplitTally total = new SplitTally();
  private final ScanResult result;

  private final boolean skipsBadRows;
  private final List<String> remarks = new ArrayList<>();

  public Scan(
      String name, JavaRDD<Chunk> chunks, ScanResult result, Origins origins, Reading reading) {
    this.name = name;
    this.chunks = chunks;
    this.origins = origins;
    this.result = result;
    this.skipsBadRows = reading.options().skipBadRows;
    result.tallies.forEach(total::add);
    total.buckets = result.buckets;
  }

  /** Marks the chunks to be kept, so that the input is read only once. */
  public static JavaRDD<Chunk> cached(JavaRDD<Chunk> chunks) {
    return chunks.setName("input chunks").persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Adds sentences to the notes. */
  public Scan noting(List<String> sentences) {
    remarks.addAll(sentences);
    return this;
  }

  /** Throws the input's earliest fault, if it has one. */
  public void checkRows() {
    checkSplits(skipsBadRows);
    checkAgreement();
  }

  /** The first date whose day and month may be either way round, as the message of a bad row. */
  String doubtfulDate() {
    SplitTally first =
        result.tallies.stream()
            .filter(tally -> tally.firstDoubtfulDate > 0)
            .findFirst()
            .orElse(result.tallies.get(0));
    return describe(
        new BadRow(
            origins.bases[first.split] + first.firstDoubtfulDate, total.dates.fault(), "", true));
  }

  /** Whether any row comes from a file or DataFrame whose name starts so. */
  public boolean hasRowsFrom(String origin) {
    return result.tallies.stream()
        .anyMatch(tally -> tally.lines > 0 && fileOf(tally).startsWith(origin));
  }

  /** How many splits have rows. */
  public long busySplits() {
    return result.tallies.stream().filter(tally -> tally.rows > 0).count();
  }

  /** The titles that the rows give their items, if those are sound. */
  public Map<String, String> titles() {
    return result.titles.winners(total.titledRows);
  }

  private void checkSplits(boolean skip) {
    BadRow first = skip ? null : firstBadRow();
    for (SplitTally tally : result.tallies) {
      if (tally.refusal != null && (first == null || tally.firstBadRow == null)) {
        throw new BadInputException(tally.refusal);
      }
      if (first != null && tally.firstBadRow != null) {
        // A fault that an option mends is the whole file's, and skipping its rows would hide that.

        throw new BadInputException(describe(first) + advice(first));
      }
      if (tally.deadEnd != null) {
        throw new BadInputException(describe(tally.deadEnd.movedBy(origins.bases[tally.split])));
      }
    }
  }

  private String advice(BadRow first) {
    if (first.ofWholeFile) {
      return "";
    }
    return total.hasSoundRows
        ? " Fix the row, or pass --bad-rows skip."
        : total.badRows == 1 ? " Fix the row." : " The rows after it cannot be read either.";
  }

  private @Nullable BadRow firstBadRow() {
    BadRow first = null;
    for (SplitTally tally : result.tallies) {
      if (tally.firstBadRow != null) {
        BadRow bad = tally.firstBadRow.movedBy(origins.bases[tally.split]);
        first = first == null || bad.position < first.position ? bad : first;
      }
    }
    return first;
  }

  private String describe(BadRow row) {
    return origins.describe(row.position) + ": " + row.reason + ".";
  }

  private void checkAgreement() {
    SplitTally model = null;
    boolean point = false;
    boolean comma = false;
    String file = "";
    for (SplitTally tally : result.tallies) {
      if (tally.form.isEmpty()) {
        continue;
      }
      model = model == null ? tally : model;
      if (!tally.form.equals(model.form)) {
        throw new BadInputException(
            "%s has %s, but %s has %s. Files read together must be alike: narrow the path with a glob. If only their scores differ, --score-column none counts every row as 1."
                .formatted(fileOf(model), model.form, fileOf(tally), tally.form));
      }
      if (model.names != null && tally.names != null) {
        model.names.requireSame(fileOf(model), tally.names, fileOf(tally));
      }
      boolean sameFile = file.equals(fileOf(tally));
      file = fileOf(tally);
      point = (sameFile && point) || tally.sawDecimalPoint;
      comma = (sameFile && comma) || tally.sawDecimalComma;
      if (point && comma) {
        throw new BadInputException(
            file
                + " has numbers with a decimal point and numbers with a decimal comma."
                + " Say which is right with --decimal point or comma.");
      }
    }
  }

  private String fileOf(SplitTally tally) {
    return origins.file(origins.bases[tally.split]);
  }

  /** Refuses an input of which no row is left. */
  public void checkNotEmpty() {
    if (total.rows > 0) {
      return;
    }
    if (total.rowsOutsideWindow > 0) {
      throw new BadInputException(
          "%s has no rows between --from and --until: all %d lie outside. Widen the window."
              .formatted(name, total.rowsOutsideWindow));
    }
    BadRow first = firstBadRow();
    throw new BadInputException(
        first == null
            ? name + " is empty: it has no rows of data. Check the export that made it."
            : name + " has only bad rows. The first is " + describe(first));
  }

  public void checkWeights() {
    if (!total.anyWeight) {
      throw new BadInputException(
          name + " gives every request the weight 0. Give some a positive weight.");
    }
  }

  /** The input as messages call it. */
  public String name() {
    return name;
  }

  public JavaRDD<Chunk> chunks() {
    return chunks;
  }

  public Origins origins() {
    return origins;
  }

  public List<SplitTally> tallies() {
    return result.tallies;
  }

  public SplitTally total() {
    return total;
  }

  /** The distinct item ids, in no particular order. Refuses more than the driver can hold. */
  public List<String> items(Placement placement) {
    result.items.check(name, placement);
    return result.items.all();
  }

  public <T> Broadcast<T> broadcast(T value) {
    return JavaSparkContext.fromSparkContext(chunks.context()).broadcast(value);
  }

  /** What was assumed and left out, as sentences. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(remarks);
    total.notes.stream().limit(MOST_NOTES).forEach(note -> notes.add(name + ": " + note));
    if (total.firstRequest != null) {
      notes.add(name + ": " + total.firstRequest);
    }
    BadRow first = firstBadRow();
    if (first != null) {
      notes.add("Bad rows skipped: " + total.badRows + ". The first is " + describe(first));
    }
    if (total.rowsOutsideWindow > 0) {
      notes.add(name + ": rows outside the time window: " + total.rowsOutsideWindow + ".");
    }
    if (total.rowsBelowMinimum > 0) {
      notes.add(
          name + ": rows below --min-score, which add nothing: " + total.rowsBelowMinimum + ".");
    }
    return notes;
  }

  /** The skipped rows, with their positions. One partition at a time comes to the driver. */
  public Iterator<BadRow> badRows() {
    if (total.badRows == 0) {
      return List.<BadRow>of().iterator();
    }
    Origins places = origins;
    return chunks
        .flatMap(
            chunk -> chunk.badRows.stream().map(row -> row.movedBy(places.base(chunk))).iterator())
        .toLocalIterator();
  }

  @Override
  public void close() {
    if (!chunks.context().isStopped()) {
      chunks.unpersist(false);
    }
  }
}
