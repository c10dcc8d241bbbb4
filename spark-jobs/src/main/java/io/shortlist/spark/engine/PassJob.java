package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.Pass;
import io.shortlist.prep.tasks.Bytes;
import io.shortlist.prep.tasks.PartitionJob;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** One pass over cached blocks as one Spark job. */
final class PassJob {
  /** Results that could exceed this many bytes together are merged on the executors first. */
  private static final long DIRECT_BYTES = 64 << 20;

  /**
   * Spark broadcasts a job's function anyway, so a pass up to this size rides along. A larger one
   * gets a broadcast of its own, which can be freed at once.
   */
  private static final int RIDING_BYTES = 256 << 10;

  private interface Shipped<T> extends Supplier<Bytes<Pass<T>>>, Serializable {}

  private PassJob() {}

  /**
   * @param items how many numbers a task's result may hold
   */
  static <T> T run(JavaRDD<Block> blocks, Pass<T> pass, int items) {
    Bytes<Pass<T>> bytes = new Bytes<>(pass);
    if (bytes.size() <= RIDING_BYTES) {
      return run(blocks, pass, items, () -> bytes);
    }
    Broadcast<Bytes<Pass<T>>> shared =
        JavaSparkContext.fromSparkContext(blocks.context()).broadcast(bytes);
    try {
      return run(blocks, pass, items, shared::value);
    } finally {
      shared.destroy();
    }
  }

  private static <T> T run(JavaRDD<Block> blocks, Pass<T> pass, int items, Shipped<T> shipped) {
    long bytes = (long) Long.BYTES * items * blocks.getNumPartitions();
    if (bytes <= DIRECT_BYTES) {
      return PartitionJob.run(blocks, (partition, some) -> shipped.get().value().fold(some))
          .stream()
          .reduce(pass::merge)
          .orElseThrow();
    }
    return blocks
        .mapPartitions(part -> List.of(new Bytes<>(shipped.get().value().fold(part))).iterator())
        .treeReduce(
            (a, b) -> new Bytes<>(shipped.get().value().merge(a.value(), b.value())),
            bytes <= 16 * DIRECT_BYTES ? 2 : 4)
        .value();
  }
}
