package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockMerger;
import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Pass;
import io.shortlist.core.pass.Totals;
import io.shortlist.prep.tasks.PartitionJob;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;

/**
 * Brings requests to the driver when Spark's tasks run in the driver's own JVM. Each task packs its
 * requests and leaves the blocks here, so nothing is shuffled, cached or serialized.
 */
final class LocalHandover {
  /** The handovers under way. A task finds its own by the key, unless it is in another JVM. */
  private static final Map<UUID, LocalHandover> OPEN = new ConcurrentHashMap<>();

  /** By partition, so that a task that runs twice counts once. */
  private final Map<Integer, List<Block>> packed = new ConcurrentHashMap<>();

  private final AtomicLong bytes = new AtomicLong();
  private final long mostBytes;
  private final int partitions;
  private volatile boolean tooLarge;

  private LocalHandover(long mostBytes, int partitions) {
    this.mostBytes = mostBytes;
    this.partitions = partitions;
  }

  /** The merged objectives; empty as soon as their blocks look like taking more than so much. */
  static Optional<LocalObjectives> of(JavaRDD<Request> requests, int items, long mostBytes) {
    UUID key = UUID.randomUUID();
    LocalHandover handover = new LocalHandover(mostBytes, requests.getNumPartitions());
    OPEN.put(key, handover);
    try {
      List<Boolean> whole =
          PartitionJob.run(
              requests,
              (partition, some) -> {
                LocalHandover own = OPEN.get(key);
                return own != null && own.take(partition, some);
              });
      return whole.contains(false)
          ? Optional.empty()
          : Optional.of(handover.merged(items, requests.context().defaultParallelism()));
    } finally {
      OPEN.remove(key);
    }
  }

  private boolean take(int partition, Iterator<Request> requests) {
    List<Block> blocks = new ArrayList<>();
    for (RequestPacker packer = new RequestPacker(requests, 1); !tooLarge && packer.hasNext(); ) {
      Block block = packer.next()._2();
      blocks.add(block);
      if (bytes.addAndGet(block.bytes()) > mostBytes) {
        tooLarge = true;
      }
    }
    packed.put(partition, blocks);
    long finished = packed.values().stream().flatMap(List::stream).mapToLong(Block::bytes).sum();
    if ((double) finished / packed.size() * partitions > 2.0 * mostBytes) {
      tooLarge = true;
    }
    return !tooLarge;
  }

  private LocalObjectives merged(int items, int threads) {
    List<Block> blocks = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      blocks.addAll(packed.getOrDefault(partition, List.of()));
    }
    packed.clear();
    List<Block> merged = BlockMerger.merge(blocks, threads);
    Pass<Totals.Count> counting = Totals.counting();
    Totals.Count count =
        merged.parallelStream()
            .map(block -> counting.fold(List.of(block).iterator()))
            .reduce(counting::merge)
            .orElseGet(Totals.Count::new);
    return LocalObjectives.of(items, merged, count.whole());
  }
}
