package io.shortlist.spark.replay;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Request;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The requests in the order of play, unmerged, packed into blocks and cached on the executors. */
final class Sequence implements AutoCloseable {
  private final JavaRDD<Block> blocks;

  /** How many requests lie in each partition and those before it. */
  private final long[] ends;

  /** Sorts by time, and then by first appearance. */
  Sequence(JavaRDD<Request> requests, int partitions) {
    blocks =
        requests
            .keyBy(request -> new SortKey(request.time(), request.position()))
            .sortByKey(true, partitions)
            .values()
            .mapPartitions(Sequence::packed)
            .setName("shortlist sequence")
            .persist(StorageLevel.MEMORY_AND_DISK());
    ends = PartitionEnds.runningTotals(blocks, block -> (long) block.size());
  }

  private static Iterator<Block> packed(Iterator<Request> requests) {
    BlockBuilder builder = new BlockBuilder();
    return Stream.generate(
            () -> {
              while (requests.hasNext() && !builder.isFull()) {
                Request request = requests.next();
                builder.add(request.objective(), request.weight());
              }
              return builder.isEmpty() ? null : builder.build();
            })
        .takeWhile(Objects::nonNull)
        .iterator();
  }

  JavaRDD<Block> blocks() {
    return blocks;
  }

  long[] ends() {
    return ends;
  }

  @Override
  public void close() {
    blocks.unpersist(false);
  }
}
