package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockMerger;
import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Narrowing;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import io.shortlist.core.pass.Totals;
import io.shortlist.prep.tasks.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Objectives in cached blocks on the executors. Blocks that do not fit in memory spill to disk. */
final class SparkObjectives implements Objectives {
  /** A task scans this many entries in about 50 ms, so smaller ones would mostly be scheduling. */
  private static final long ENTRIES_PER_TASK = 16_000_000;

  /**
   * A result of more numbers takes longer to send than such a task, so each core sends just one.
   */
  private static final int BULKY_RESULT = 250_000;

  private final JavaRDD<Block> cached;
  private final JavaRDD<Block> tasks;
  private final int items;
  private final Totals totals;

  private SparkObjectives(JavaRDD<Block> blocks, int items, Function<Totals.Count, Totals> finish) {
    this.cached = blocks.setName("objectives on " + items + " items");
    this.items = items;
    cached.persist(StorageLevel.MEMORY_AND_DISK());
    boolean counted = false;
    try {
      this.totals = finish.apply(PassJob.run(cached, Totals.counting(), 0));
      counted = true;
    } finally {
      if (!counted) {
        cached.unpersist(false);
      }
    }
    int cores = blocks.context().defaultParallelism();
    long waves = 1 + totals.entries() / ENTRIES_PER_TASK / cores;
    this.tasks =
        waves * cores < cached.getNumPartitions() ? cached.coalesce((int) waves * cores) : cached;
  }

  /** Objectives travel packed, and identical ones meet in one partition, where they merge. */
  static SparkObjectives of(JavaRDD<Request> requests, int items) {
    int partitions = Math.max(requests.getNumPartitions(), requests.context().defaultParallelism());
    JavaRDD<Block> blocks =
        requests
            .mapPartitionsToPair(some -> new RequestPacker(some, partitions))
            .partitionBy(new HashPartitioner(partitions))
            .mapPartitions(
                routed -> {
                  List<Block> arrived = new ArrayList<>();
                  routed.forEachRemaining(pair -> arrived.add(pair._2()));
                  return BlockMerger.merge(arrived, 1).iterator();
                });
    return new SparkObjectives(blocks, items, Totals.Count::whole);
  }

  /** A copy in the driver's memory. */
  LocalObjectives collected() {
    return LocalObjectives.of(items, List.copyOf(cached.collect()), totals);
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
  public <T> T pass(Pass<T> pass) {
    int numbers = pass.resultSize(items);
    int cores = tasks.context().defaultParallelism();
    boolean bulky = numbers > BULKY_RESULT && tasks.getNumPartitions() > cores;
    return PassJob.run(bulky ? cached.coalesce(cores) : tasks, pass, numbers);
  }

  @Override
  public Objectives narrowed(int[] kept, int settled) {
    Narrowing narrowing = new Narrowing(items, kept, settled);
    return part(
        tasks.mapPartitions(
            blocks ->
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(blocks, 0), false)
                    .map(narrowing.operator())
                    .iterator()),
        kept.length);
  }

  private SparkObjectives part(JavaRDD<Block> blocks, int partItems) {
    return new SparkObjectives(blocks, partItems, count -> count.partOf(totals));
  }

  @Override
  public <R> List<R> gathered(List<? extends Job<R>> jobs) {
    int itemCount = items;
    Totals counted = totals;
    List<JavaRDD<Bytes<R>>> runs = new ArrayList<>();
    for (Job<R> job : jobs) {
      runs.add(
          cached
              .coalesce(1)
              .mapPartitions(
                  blocks -> {
                    List<Block> all = new ArrayList<>();
                    blocks.forEachRemaining(all::add);
                    R result = job.run(LocalObjectives.of(itemCount, all, counted).sequential());
                    return Collections.singleton(new Bytes<>(result)).iterator();
                  }));
    }
    return runs.stream()
        .reduce(JavaRDD::union)
        .map(all -> all.collect().stream().map(Bytes::value).toList())
        .orElse(List.of());
  }

  @Override
  public void close() {
    cached.unpersist(false);
  }
}
