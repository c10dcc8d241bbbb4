package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.BlockMerger;
import io.shortlist.core.objective.Merger;
import io.shortlist.core.objective.Objective;
import io.shortlist.prep.cluster.Shuffle;
import io.shortlist.prep.pack.LazyIterator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Merges identical objectives that lie on the executors. Each task merges its own short ones, and
 * sends what is left to the partition that a hash of the content names.
 */
final class MergingShuffle {
  /** Only short objectives repeat often enough to be worth merging before they are sent. */
  private static final int SHORT = 3;

  private static final int MOST_PENDING = 1 << 17;

  private final Iterator<Block> blocks;
  private final BlockBuilder[] builders;
  private final Merger pending = new Merger();
  private final Queue<Tuple2<Integer, Block>> ready = new ArrayDeque<>();

  private MergingShuffle(Iterator<Block> blocks, int partitions) {
    this.blocks = blocks;
    this.builders = new BlockBuilder[partitions];
    Arrays.setAll(builders, partition -> new BlockBuilder());
  }

  static JavaRDD<Block> merged(JavaRDD<Block> blocks) {
    int partitions = Math.max(blocks.getNumPartitions(), blocks.context().defaultParallelism());
    return Shuffle.dealt(
            blocks.mapPartitionsToPair(
                some -> LazyIterator.untilNull(new MergingShuffle(some, partitions)::next)),
            partitions)
        .flatMap(arrived -> BlockMerger.merge(arrived, 1).iterator());
  }

  private @Nullable Tuple2<Integer, Block> next() {
    while (ready.isEmpty() && blocks.hasNext()) {
      take(blocks.next());
    }
    if (ready.isEmpty()) {
      pending.drainExactly(this::route);
      IntStream.range(0, builders.length).filter(at -> !builders[at].isEmpty()).forEach(this::send);
    }
    return ready.poll();
  }

  private void take(Block block) {
    for (int index = 0; index < block.size(); index++) {
      Objective objective = block.objective(index);
      if (objective.entries() > SHORT) {
        route(objective, block.weight(index), block.requests(index));
      } else {
        pending.add(objective, block.weight(index), block.requests(index));
      }
    }
    if (pending.size() >= MOST_PENDING) {
      pending.drainExactly(this::route);
    }
  }

  private void route(Objective objective, double weight, long requests) {
    int partition = (int) ((objective.fingerprint() >>> 33) % builders.length);
    if (builders[partition].add(objective, weight, requests).isFull()) {
      send(partition);
    }
  }

  private void send(int partition) {
    ready.add(new Tuple2<>(partition, builders[partition].build()));
  }
}
