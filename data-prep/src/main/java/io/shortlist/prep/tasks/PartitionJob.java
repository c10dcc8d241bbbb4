package io.shortlist.prep.tasks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.NarrowDependency;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskContext$;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.ParallelCollectionRDD;
import org.apache.spark.rdd.RDD;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * A Spark job with one result per partition. Not {@code collect}: for each lambda in that, Spark
 * reads the bytecode of its class anew, which takes longer than a pass over 100,000 requests.
 */
public final class PartitionJob {
  /** What a task does with its partition. */
  @FunctionalInterface
  public interface Task<S, T> extends Serializable {
    T run(int partition, Iterator<S> elements);
  }

  private PartitionJob() {}

  /** The results by partition. A small local input starts no job, which would take far longer. */
  @SuppressWarnings("unchecked") // The array has the class of the tag.
  public static <S, T> List<T> run(JavaRDD<S> rdd, Task<S, T> task) {
    if (rdd.context().isLocal() && isAtHand(rdd.rdd())) {
      return List.of(
          task.run(0, rdd.iterator(rdd.partitions().get(0), TaskContext$.MODULE$.empty())));
    }
    Bytes<T>[] results =
        (Bytes<T>[])
            rdd.context()
                .runJob(rdd.rdd(), new Running<>(task), ClassTag$.MODULE$.apply(Bytes.class));
    return Arrays.stream(results).map(Bytes::value).toList();
  }

  /** Whether it is one list of the driver's, with functions applied that need no task. */
  private static boolean isAtHand(RDD<?> rdd) {
    if (rdd.getStorageLevel().isValid() || rdd.getNumPartitions() != 1) {
      return false;
    }
    return rdd instanceof ParallelCollectionRDD
        || (rdd.dependencies().size() == 1
            && rdd.dependencies().head() instanceof NarrowDependency<?> parent
            && isAtHand(parent.rdd()));
  }

  private static final class Running<S, T>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<S>, Bytes<T>>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Task<S, T> task;

    Running(Task<S, T> task) {
      this.task = task;
    }

    @Override
    public Bytes<T> apply(TaskContext context, scala.collection.Iterator<S> elements) {
      return new Bytes<>(task.run(context.partitionId(), new Elements<>(elements)));
    }
  }

  /** Scala's own converters differ between 2.12 and 2.13. */
  private record Elements<S>(scala.collection.Iterator<S> elements) implements Iterator<S> {
    @Override
    public boolean hasNext() {
      return elements.hasNext();
    }

    @Override
    public S next() {
      return elements.next();
    }
  }
}
