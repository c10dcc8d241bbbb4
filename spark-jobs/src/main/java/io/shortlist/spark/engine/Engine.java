package io.shortlist.spark.engine;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.RDDInfo;

/** Where the passes over the objectives run. The catalog is the same either way. */
public enum Engine {
  /**
   * The driver for small inputs, where a Spark job costs more than the pass it runs, and under a
   * local master for all that fit in its memory; else Spark.
   */
  AUTO,
  /** Every pass on the executors. No request reaches the driver. */
  SPARK,
  /** Every pass in the driver's memory, on its cores. */
  DRIVER;

  /** Up to this many entries, about 40 MB of blocks, {@link #AUTO} takes the driver. */
  private static final long SMALL = 2_000_000;

  /** A solve holds its blocks up to three times over, and wants as much again to spare. */
  private static final int HEAP_PER_BLOCK_BYTE = 6;

  /** Cached objectives, and the engine that holds them, which is never {@link #AUTO}. */
  public record Loaded(Objectives objectives, Engine engine) {}

  public static Engine named(String label) {
    return Arrays.stream(values())
        .filter(engine -> engine.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no engine \"" + label + "\". Use auto, spark or driver."));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Merges identical objectives, packs them into blocks and caches those. */
  public Loaded load(JavaRDD<Request> requests, int items) {
    if (this != SPARK && requests.context().isLocal()) {
      long most = this == DRIVER ? Long.MAX_VALUE : spareHeap(requests) / HEAP_PER_BLOCK_BYTE;
      Optional<LocalObjectives> local = LocalHandover.of(requests, items, most);
      if (local.isPresent()) {
        return new Loaded(local.get(), DRIVER);
      }
    }
    SparkObjectives cached = SparkObjectives.of(requests, items);
    if (this == SPARK || (this == AUTO && cached.totals().entries() > SMALL)) {
      return new Loaded(cached, SPARK);
    }
    try (cached) {
      return new Loaded(cached.collected(), DRIVER);
    }
  }

  /** The heap, less what Spark has cached in it. */
  private static long spareHeap(JavaRDD<Request> requests) {
    return Runtime.getRuntime().maxMemory()
        - Arrays.stream(requests.context().getRDDStorageInfo()).mapToLong(RDDInfo::memSize).sum();
  }
}
