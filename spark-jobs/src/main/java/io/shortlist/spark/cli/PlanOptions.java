package io.shortlist.spark.cli;

import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.items.ItemLists;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.output.CatalogFiles;
import io.shortlist.spark.unseen.Holdout;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The constraints and stopping rules that solve, compare, backtest and nightly share. */
final class PlanOptions {
  @Mixin private LimitsOption limits = new LimitsOption();
  @Mixin private EngineOption engine = new EngineOption();

  @Mixin private RegularizationOptions regularization = new RegularizationOptions();

  @Option(
      names = "--budget",
      paramLabel = "B",
      order = -3,
      description =
          "The most that the items may cost, by the cost column of --items. With --size, or alone.")
  private @Nullable Double budget;

  @Option(
      names = "--holdout",
      paramLabel = "F|SPAN",
      order = 250,
      description =
          "Also estimate the gain on unseen requests: a random share (0.2), or the last period (7d).")
  private @Nullable String holdout;

  @Option(
      names = "--tune",
      order = 251,
      description =
          "Choose --dropout, --score-ceiling and --half-life, except those given, by their worth on unseen requests. Implies a holdout.")
  private boolean tune;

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
      description =
          "Search until the gap is proven, for this long at most: 90s, 15m, 2h. Each solve gets that time.")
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
    plan.budget = budget;
    plan.unseen.holdout = holdout == null ? null : Holdout.parse(holdout);
    plan.unseen.tune = tune;
    regularization.applyTo(plan);
    return plan;
  }
}
