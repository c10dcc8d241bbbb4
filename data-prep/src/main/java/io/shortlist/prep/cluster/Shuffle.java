package io.shortlist.prep.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.serializer.JavaSerializer;

/** Deals large pieces of packed data out to partitions, so that Spark never shuffles a row. */
public final class Shuffle {
  private Shuffle() {}

  /**
   * For each partition, the list of its pieces if it has any. Pieces travel in Java's serialized
   * form: Spark would set up a new Kryo for each pair of task and partition.
   *
   * @param pieces each with the number of its partition
   */
  public static <E extends Serializable> JavaRDD<List<E>> dealt(
      JavaPairRDD<Integer, E> pieces, int partitions) {
    if (partitions == 1 && pieces.context().isLocal()) {
      return pieces.values().coalesce(1).glom();
    }
    return pieces
        .<List<E>>combineByKey(
            first -> new ArrayList<>(List.of(first)),
            (all, next) -> {
              all.add(next);
              return all;
            },
            (all, more) -> {
              all.addAll(more);
              return all;
            },
            new HashPartitioner(partitions),
            false,
            new JavaSerializer(pieces.context().getConf()))
        .values();
  }
}
