package io.shortlist.prep.cluster;

import io.shortlist.core.pass.Fold;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Elements that lie on the driver or on the executors. Work is written once against this, and gives
 * the same result either way. Elements are plain classes, which Kryo can write.
 */
public sealed interface Partitions<E> extends Serializable, AutoCloseable
    permits DriverPartitions, SparkPartitions {
  /** Turns some of the elements into others. */
  @FunctionalInterface
  interface Mapping<E, R> extends Serializable {
    Iterator<R> of(Iterator<E> elements);
  }

  <T> T fold(Fold<E, T> fold);

  /** What the elements map to, in the same place. They are kept until they are closed. */
  <R> Partitions<R> map(String name, Mapping<E, R> mapping);

  /** A copy in the driver's memory, in a list that may be changed. */
  List<E> toDriver();

  JavaRDD<E> rdd();

  @Override
  void close();
}
