package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import io.shortlist.core.pass.Room;
import io.shortlist.core.pass.Totals;
import io.shortlist.core.pass.WorthAlone;
import io.shortlist.prep.cluster.Bytes;
import io.shortlist.prep.cluster.FoldJob;
import io.shortlist.prep.cluster.SparkPartitions;
import io.shortlist.prep.pack.LazyIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;

/** Objectives in cached blocks on the executors. */
final class SparkObjectives implements Objectives {
  /** A task scans this many entries in about 50 ms, so smaller ones would mostly be scheduling. */
  private static final long ENTRIES_PER_TASK = 16_000_000;

  /**
   * A result of more numbers takes longer to send than such a task, so each core sends just one.
   */
  private static final int BULKY_RESULT = 250_000;

  private final SparkPartitions<Block> cached;
  private final JavaRDD<Block> tasks;
  private final int items;
  private final Totals totals;
  private final Room room;
  private final WorthAlone alone = new WorthAlone();

  SparkObjectives(SparkPartitions<Block> cached, int items, Totals totals, Room room) {
    this.cached = cached;
    this.items = items;
    this.totals = totals;
    this.room = room;
    JavaRDD<Block> blocks = cached.rdd();
    int cores = blocks.context().defaultParallelism();
    long waves = 1 + totals.entries() / ENTRIES_PER_TASK / cores;
    this.tasks =
        waves * cores < blocks.getNumPartitions() ? blocks.coalesce((int) waves * cores) : blocks;
  }

  @Override
  public int items() {
    return items;
  }

  @Override
  public Totals totals() {
    return totals;
  }

  @Override
  public Room room() {
    return room;
  }

  @Override
  public double[] worthAlone() {
    return alone.of(this);
  }

  @Override
  public <T> T pass(Pass<T> pass) {
    int numbers = pass.resultSize(items);
    int cores = tasks.context().defaultParallelism();
    boolean bulky = numbers > BULKY_RESULT && tasks.getNumPartitions() > cores;
    return FoldJob.run(
        bulky ? cached.rdd().coalesce(cores) : tasks, pass, (long) Long.BYTES * numbers);
  }

  @Override
  public Objectives narrowed(int[] kept, int settled) {
    Narrowing narrowing = new Narrowing(items, kept, settled);
    SparkPartitions<Block> narrow =
        new SparkPartitions<>(tasks)
            .map(
                "objectives on " + kept.length + " items",
                blocks -> {
                  UnaryOperator<Block> operator = narrowing.operator();
                  return new LazyIterator<>(blocks::hasNext, () -> operator.apply(blocks.next()));
                });
    try {
      return new SparkObjectives(
          narrow, kept.length, narrow.fold(Totals.counting()).partOf(totals), room);
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them
      narrow.close();
      throw e;
    }
  }

  @Override
  public <R> List<R> gathered(List<? extends Job<R>> jobs) {
    int itemCount = items;
    Totals counted = totals;
    List<JavaRDD<Bytes<R>>> runs = new ArrayList<>();
    for (Job<R> job : jobs) {
      runs.add(
          cached
              .rdd()
              .coalesce(1)
              .glom()
              .map(
                  all ->
                      new Bytes<>(
                          job.run(LocalObjectives.of(itemCount, all, counted).sequential()))));
    }
    return runs.stream()
        .reduce(JavaRDD::union)
        .map(all -> all.collect().stream().map(Bytes::value).toList())
        .orElse(List.of());
  }

  @Override
  public void close() {
    cached.close();
  }
}
