package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Merger;
import io.shortlist.core.objective.Objective;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Brings identical objectives together and merges them. They travel packed, routed by a hash of
 * their content, which also spreads the work evenly and makes the result independent of the input's
 * order.
 */
final class MergingShuffle {
  /** Only short objectives repeat often enough to be worth merging before the shuffle. */
  private static final int SHORT = 3;

  private static final int MOST_PENDING = 1 << 16;

  /** Finds the weighted objectives in one element of an RDD. */
  @FunctionalInterface
  interface Unpack<S> extends Serializable {
    void into(S element, Merger.Sink sink);
  }

  private MergingShuffle() {}

  /** Merges the objectives that {@code unpack} finds in each element of the source. */
  static <S> JavaRDD<Block> merge(JavaRDD<S> source, int partitions, Unpack<S> unpack) {
    return source
        .mapPartitionsToPair(elements -> new Router<>(elements, partitions, unpack))
        .partitionBy(new HashPartitioner(partitions))
        .mapPartitions(
            routed -> {
              Merger merger = new Merger();
              routed.forEachRemaining(pair -> merger.addAll(pair._2()));
              return merger.blocks().iterator();
            });
  }

  /** Packs a block per target partition, and hands each on as it fills. */
  private static final class Router<S> implements Iterator<Tuple2<Integer, Block>> {
    private final Iterator<S> elements;
    private final Unpack<S> unpack;
    private final BlockBuilder[] builders;
    private final Merger pending = new Merger();
    private final Queue<Tuple2<Integer, Block>> ready = new ArrayDeque<>();
    private boolean flushed;

    Router(Iterator<S> elements, int partitions, Unpack<S> unpack) {
      this.elements = elements;
      this.unpack = unpack;
      this.builders = new BlockBuilder[partitions];
      Arrays.setAll(builders, partition -> new BlockBuilder());
    }

    private void take(Objective objective, double weight, long requests) {
      if (objective.entries() > SHORT || !Merger.addsExactly(weight)) {
        route(objective, weight, requests);
        return;
      }
      pending.add(objective, weight, requests);
      if (pending.size() >= MOST_PENDING) {
        pending.drain(this::route);
      }
    }

    private void route(Objective objective, double weight, long requests) {
      int partition = (int) ((objective.fingerprint() >>> 33) % builders.length);
      if (builders[partition].add(objective, weight, requests).isFull()) {
        ready.add(new Tuple2<>(partition, builders[partition].build()));
      }
    }

    @Override
    public boolean hasNext() {
      while (ready.isEmpty() && elements.hasNext()) {
        unpack.into(elements.next(), this::take);
      }
      if (ready.isEmpty() && !flushed) {
        flushed = true;
        pending.drain(this::route);
        for (int partition = 0; partition < builders.length; partition++) {
          if (!builders[partition].isEmpty()) {
            ready.add(new Tuple2<>(partition, builders[partition].build()));
          }
        }
      }
      return !ready.isEmpty();
    }

    @Override
    public Tuple2<Integer, Block> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return ready.remove();
    }
  }
}
