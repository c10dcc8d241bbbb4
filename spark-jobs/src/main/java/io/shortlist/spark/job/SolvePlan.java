package io.shortlist.spark.job;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.solve.Progress;
import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.Input;
import io.shortlist.spark.engine.Engine;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * All that goes into choosing a catalog, except for the size, the picks and the algorithm, which
 * compare varies. The command line and the Java API each fill one in.
 */
public final class SolvePlan {
  public Engine engine = Engine.AUTO;
  public PickRuleSource limits = PickRuleSource.NONE;
  public List<String> keep = List.of();
  public List<String> exclude = List.of();
  public @Nullable List<String> previous;
  public @Nullable Integer maxChanges;
  public double gap = SolverSettings.DEFAULT_GAP;
  public int maxIterations = SolverSettings.DEFAULT_MAX_ITERATIONS;
  public @Nullable Duration timeLimit;
  public long seed = SolverSettings.DEFAULT_SEED;
  public Consumer<Progress> progress = ignored -> {};

  /** Refuses what is wrong whatever the input holds. */
  public void check() {
    if (maxChanges != null && previous == null) {
      throw new BadInputException(
          "--max-changes counts changes to an earlier catalog. Name that with --previous.");
    }
    require(maxChanges == null || maxChanges >= 0, "--max-changes", maxChanges, "0 or more");
    settings();
  }

  public static void requirePositive(String option, int value) {
    require(value > 0, option, value, "1 or more");
  }

  public static void require(boolean holds, String option, @Nullable Object value, String fix) {
    if (!holds) {
      throw new BadInputException(option + " is " + value + ". Use " + fix + ".");
    }
  }

  /** Reads the input. Items that must be kept join the ground set, requested or not. */
  CachedInput load(SparkSession spark, Input input, RunRecord run) {
    return CachedInput.load(
        spark, keep.isEmpty() ? input : input.alsoItems(keep), limits, engine, run);
  }

  public SolverSettings settings() {
    SolverSettings settings =
        SolverSettings.defaults()
            .withGap(gap)
            .withMaxIterations(maxIterations)
            .withSeed(seed)
            .withProgress(progress);
    return timeLimit == null ? settings : settings.withTimeLimit(timeLimit);
  }

  CatalogRule budget(CachedInput problem, int size) {
    int items = problem.items().size();
    CatalogRule budget =
        CatalogRule.of(items, Math.min(size, Math.max(1, items)))
            .keeping(problem.known(keep))
            .excluding(problem.known(exclude))
            .from(problem.known(Objects.requireNonNullElse(previous, List.of())));
    return (maxChanges == null ? budget : budget.changingAtMost(maxChanges))
        .checked(problem.items()::id);
  }
}
