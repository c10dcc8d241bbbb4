package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.Pass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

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
      return Arrays.stream(eachPartition(blocks, shipped))
          .map(Bytes::value)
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

  /**
   * Not {@code collect}: for each lambda in that, Spark reads the bytecode of its class anew, which
   * takes longer than a pass over 100,000 requests.
   */
  @SuppressWarnings("unchecked") // The array has the class of the tag.
  private static <T> Bytes<T>[] eachPartition(JavaRDD<Block> blocks, Shipped<T> shipped) {
    return (Bytes<T>[])
        blocks
            .context()
            .runJob(blocks.rdd(), new Folding<>(shipped), ClassTag$.MODULE$.apply(Bytes.class));
  }

  private static final class Folding<T>
      extends AbstractFunction2<TaskContext, Iterator<Block>, Bytes<T>> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Shipped<T> shipped;

    Folding(Shipped<T> shipped) {
      this.shipped = shipped;
    }

    @Override
    public Bytes<T> apply(TaskContext task, Iterator<Block> blocks) {
      return new Bytes<>(shipped.get().value().fold(new Blocks(blocks)));
    }
  }

  /** Scala's own converters differ between 2.12 and 2.13. */
  private record Blocks(Iterator<Block> blocks) implements java.util.Iterator<Block> {
    @Override
    public boolean hasNext() {
      return blocks.hasNext();
    }

    @Override
    public Block next() {
      return blocks.next();
    }
  }
}
