package io.shortlist.spark.cli;

import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.ItemLists;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.output.CatalogFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The constraints and stopping rules that solve, compare and nightly share. */
final class PlanOptions {
  @Mixin private LimitsOption limits = new LimitsOption();
  @Mixin private EngineOption engine = new EngineOption();

  @Option(
      names = "--keep",
      paramLabel = "FILE",
      order = 201,
      description = "Items that must be in the catalog (column item).")
  private @Nullable String keep;

  @Option(
      names = "--exclude",
      paramLabel = "FILE",
      order = 202,
      description = "Items that must not be in the catalog (column item).")
  private @Nullable String exclude;

  @Option(
      names = "--previous",
      paramLabel = "PATH",
      order = 203,
      description = "An earlier output folder or catalog file, to start from and compare with.")
  @Nullable String previous;

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      order = 204,
      description = "At most N items that the previous catalog lacks.")
  @Nullable Integer maxChanges;

  @Option(
      names = "--gap",
      paramLabel = "G",
      order = 301,
      description =
          "Stop once (bound - value) / bound <= G is proven; 0.01 is 1%% (default: ${DEFAULT-VALUE}).")
  private double gap = SolverSettings.DEFAULT_GAP;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      order = 302,
      description = "Stop the ascent after N iterations (default: ${DEFAULT-VALUE}).")
  private int maxIterations = SolverSettings.DEFAULT_MAX_ITERATIONS;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 303,
      description = "Finish with the best catalog so far after this long: 90s, 15m, 2h.")
  private @Nullable Duration timeLimit;

  /** The plan, with the item lists read. */
  SolvePlan plan(Configuration hadoop, long seed) throws IOException {
    SolvePlan plan = new SolvePlan();
    plan.engine = engine.value;
    plan.limits = limits.limits();
    plan.keep = keep == null ? List.of() : ItemLists.read(hadoop, keep);
    plan.exclude = exclude == null ? List.of() : ItemLists.read(hadoop, exclude);
    plan.previous = previous == null ? null : CatalogFiles.read(hadoop, previous);
    plan.maxChanges = maxChanges;
    plan.gap = gap;
    plan.maxIterations = maxIterations;
    plan.timeLimit = timeLimit;
    plan.seed = seed;
    return plan;
  }
}
