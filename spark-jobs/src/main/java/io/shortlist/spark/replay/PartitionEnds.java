package io.shortlist.spark.replay;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;

/** Where the partitions of an ordered RDD begin and end. */
final class PartitionEnds {
  private PartitionEnds() {}

  /** The total length of the elements in each partition and those before it. */
  static <T> long[] runningTotals(JavaRDD<T> ordered, Function<T, Long> length) {
    long[] ends =
        ordered
            .mapPartitions(
                elements -> {
                  long total = 0;
                  while (elements.hasNext()) {
                    total += length.call(elements.next());
                  }
                  return List.of(total).iterator();
                })
            .collect()
            .stream()
            .mapToLong(Long::longValue)
            .toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    return ends;
  }

  static long start(long[] ends, int partition) {
    return partition == 0 ? 0 : ends[partition - 1];
  }
}
