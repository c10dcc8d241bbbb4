package io.shortlist.spark;

import io.shortlist.spark.job.Changes;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.SolveJob;
import java.util.List;
import java.util.OptionalDouble;

/** A chosen catalog, with the proof of how far it can be from the best. */
public final class SolveResult extends CatalogResult {
  private final SolveJob.Solved solved;

  SolveResult(SolveJob.Solved solved, RunRecord run) {
    super(solved.valued(), run);
    this.solved = solved;
  }

  /** No allowed catalog is worth more. Empty for an algorithm that proves nothing. */
  public OptionalDouble upperBound() {
    return solved.solution().upperBound();
  }

  /** (upperBound − value) / upperBound. */
  public OptionalDouble gap() {
    return solved.solution().gap();
  }

  public int iterations() {
    return solved.solution().iterations();
  }

  /** As in summary.json. */
  public String stopReason() {
    return solved.solution().stopReason().label();
  }

  /** What the allowed catalog of the most popular items is worth. */
  public double popularValue() {
    return solved.popularValue();
  }

  /** What the previous catalog is worth on this input, if one was given. */
  public OptionalDouble previousValue() {
    Changes changes = solved.changes();
    return changes == null ? OptionalDouble.empty() : OptionalDouble.of(changes.previousValue());
  }

  /** The items that the previous catalog lacks; none if there was no previous catalog. */
  public List<String> added() {
    Changes changes = solved.changes();
    return changes == null ? List.of() : changes.added();
  }

  /** The items of the previous catalog that this one lacks. */
  public List<String> removed() {
    Changes changes = solved.changes();
    return changes == null ? List.of() : changes.removed();
  }
}
