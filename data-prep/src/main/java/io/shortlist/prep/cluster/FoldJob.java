package io.shortlist.prep.cluster;

import io.shortlist.core.pass.Fold;
import io.shortlist.prep.pack.LazyIterator;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * One fold as one Spark job. The driver merges each result as it arrives, so it never holds more
 * than a few. The job is not made with {@code reduce}: for each lambda in that, Spark reads the
 * bytecode of its class anew, which takes longer than a pass over 100,000 requests.
 */
public final class FoldJob {
  /**
   * Spark broadcasts a job's function anyway, so a fold up to this size rides along. A larger one
   * gets a broadcast of its own, which can be freed at once.
   */
  private static final int RIDING_BYTES = 256 << 10;

  private interface Shipped<E, T> extends Supplier<Bytes<Fold<E, T>>>, Serializable {}

  private FoldJob() {}

  /** For a fold with small results. */
  public static <E, T> T run(JavaRDD<E> elements, Fold<E, T> fold) {
    return run(elements, fold, 0);
  }

  /**
   * @param resultBytes about the size of one task's result
   */
  public static <E, T> T run(JavaRDD<E> elements, Fold<E, T> fold, long resultBytes) {
    Bytes<Fold<E, T>> bytes = new Bytes<>(fold);
    if (bytes.size() <= RIDING_BYTES) {
      return run(elements, fold, resultBytes, () -> bytes);
    }
    Broadcast<Bytes<Fold<E, T>>> shared =
        JavaSparkContext.fromSparkContext(elements.context()).broadcast(bytes);
    try {
      return run(elements, fold, resultBytes, shared::value);
    } finally {
      shared.destroy();
    }
  }

  private static <E, T> T run(
      JavaRDD<E> elements, Fold<E, T> fold, long resultBytes, Shipped<E, T> shipped) {
    int tasks = elements.getNumPartitions();
    if (Placement.mergesOnDriver(resultBytes, tasks)) {
      Merging<E, T> merging = new Merging<>(fold);
      elements
          .context()
          .runJob(
              elements.rdd(),
              new Folding<>(shipped),
              merging,
              ClassTag$.MODULE$.apply(Bytes.class));
      return merging.result();
    }
    return elements
        .mapPartitions(part -> List.of(new Bytes<>(shipped.get().value().fold(part))).iterator())
        .treeReduce(
            (a, b) -> new Bytes<>(shipped.get().value().merge(a.value(), b.value())),
            Placement.mergesOnDriver(resultBytes, (int) Math.sqrt(tasks)) ? 2 : 4)
        .value();
  }

  private static final class Folding<E, T>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<E>, Bytes<T>>
      implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Shipped<E, T> shipped;

    Folding(Shipped<E, T> shipped) {
      this.shipped = shipped;
    }

    /** Scala's own converters of iterators differ between 2.12 and 2.13. */
    @Override
    public Bytes<T> apply(TaskContext context, scala.collection.Iterator<E> elements) {
      return new Bytes<>(
          shipped.get().value().fold(new LazyIterator<>(elements::hasNext, elements::next)));
    }
  }

  /** Spark calls it once for each partition, from one thread. */
  private static final class Merging<E, T> extends AbstractFunction2<Object, Bytes<T>, BoxedUnit> {
    private final Fold<E, T> fold;
    private volatile @Nullable T merged;

    Merging(Fold<E, T> fold) {
      this.fold = fold;
    }

    @Override
    public BoxedUnit apply(Object partition, Bytes<T> result) {
      T before = merged;
      merged = before == null ? result.value() : fold.merge(before, result.value());
      return BoxedUnit.UNIT;
    }

    T result() {
      T all = merged;
      return all != null ? all : fold.fold(Collections.emptyIterator());
    }
  }
}
