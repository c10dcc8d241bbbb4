package io.shortlist.bench;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.core.ascent.Cut;
import io.shortlist.core.baseline.Popular;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.prep.Input;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * How fast a pass goes through its blocks, beside how fast the same cores can read memory at all.
 */
final class Bandwidth {
  private static final int ROUNDS = 15;

  private Bandwidth() {}

  static void measure(Bench bench) {
    Bench.Loaded input = Bench.load(Input.log(bench.log(Clicks.MEDIUM).toString()));
    LocalObjectives objectives = LocalObjectives.of(input.items(), input.requests());
    double[] x = new double[input.items()];
    for (int item : Popular.catalog(objectives, CatalogRule.of(x.length, Clicks.MEDIUM.size))) {
      x[item] = 1;
    }
    long bytes = objectives.blocks().stream().mapToLong(Block::bytes).sum();
    double pass = bytes / seconds(() -> Cut.at(objectives, PickRule.of(3), x).constant());
    List<long[]> arrays = Stream.generate(() -> new long[1 << 24]).limit(8).toList();
    arrays.forEach(array -> Arrays.fill(array, 1));
    double memory =
        8.0
            * Long.BYTES
            * (1 << 24)
            / seconds(() -> arrays.parallelStream().mapToLong(Bandwidth::sum).sum());
    Tables.header("Blocks", "A cut pass", "Summing arrays", "Share");
    Tables.row(
        "%.0f MB | %.1f GB/s | %.1f GB/s | %.0f%%",
        bytes / 1e6, pass / 1e9, memory / 1e9, 100 * pass / memory);
  }

  private static long sum(long[] array) {
    long sum = 0;
    for (long number : array) {
      sum += number;
    }
    return sum;
  }

  private static double seconds(DoubleSupplier work) {
    return Tables.median(
        Stream.generate(() -> work).limit(ROUNDS).toList(),
        round -> {
          long started = System.nanoTime();
          if (!(round.getAsDouble() > 0)) {
            throw new IllegalStateException("The work had no result.");
          }
          return (System.nanoTime() - started) / 1e9;
        });
  }
}
