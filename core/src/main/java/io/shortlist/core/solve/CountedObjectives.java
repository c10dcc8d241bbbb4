package io.shortlist.core.solve;

import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import io.shortlist.core.pass.Room;
import io.shortlist.core.pass.Totals;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the passes over some objectives and over all that is derived from them. */
final class CountedObjectives implements Objectives {
  private final Objectives counted;
  private final AtomicLong passes;
  private boolean askedWorth;

  CountedObjectives(Objectives counted) {
    this(counted, new AtomicLong());
  }

  private CountedObjectives(Objectives counted, AtomicLong passes) {
    this.counted = counted;
    this.passes = passes;
  }

  long passes() {
    return passes.get();
  }

  private Objectives once() {
    passes.incrementAndGet();
    return counted;
  }

  @Override
  public int items() {
    return counted.items();
  }

  @Override
  public Totals totals() {
    return counted.totals();
  }

  @Override
  public Room room() {
    return counted.room();
  }

  /** Counts as one pass, whether or not the objectives know it already. */
  @Override
  public synchronized double[] worthAlone() {
    passes.addAndGet(askedWorth ? 0 : 1);
    askedWorth = true;
    return counted.worthAlone();
  }

  @Override
  public <T> T pass(Pass<T> pass) {
    return once().pass(pass);
  }

  @Override
  public Objectives narrowed(int[] kept, int settled) {
    return new CountedObjectives(once().narrowed(kept, settled), passes);
  }

  @Override
  public <R> List<R> gathered(List<? extends Job<R>> jobs) {
    return once().gathered(jobs);
  }

  @Override
  public void close() {
    counted.close();
  }
}
