package io.shortlist.spark.job;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.RuleConflict;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Progress;
import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.Input;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.spark.unseen.CatalogProblem;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * All that goes into choosing a catalog, except for the size, the picks and the algorithm, which
 * compare varies. The command line and the Java API each fill one in.
 */
public final class SolvePlan {
  private static final RuleConflict.Wording FLAGS =
      new RuleConflict.Wording("--keep", "--exclude", "--size", "--max-changes", "--budget");

  public Engine engine = Engine.AUTO;
  public PickRuleSource limits = PickRuleSource.NONE;
  public List<String> keep = List.of();
  public List<String> exclude = List.of();
  public @Nullable List<String> previous;
  public @Nullable Integer maxChanges;
  public @Nullable Double budget;
  public UnseenPlan unseen = new UnseenPlan();
  public double gap = SolverSettings.DEFAULT_GAP;
  public int maxIterations = SolverSettings.DEFAULT_MAX_ITERATIONS;
  public @Nullable Duration timeLimit;
  public long seed = SolverSettings.DEFAULT_SEED;
  public Consumer<Progress> progress = ignored -> {};

  /** Refuses what is wrong whatever the input holds. */
  public void check() {
    require(
        budget == null || (budget > 0 && Double.isFinite(budget)),
        "--budget",
        budget,
        "a number above 0");
    unseen.check();
    require(maxChanges == null || maxChanges >= 0, "--max-changes", maxChanges, "0 or more");
    settings();
  }

  /** A backtest needs no previous catalog, since it makes its own. */
  void checkPrevious() {
    if (maxChanges != null && previous == null) {
      throw new BadInputException(
          "--max-changes counts changes to an earlier catalog. Name that with --previous.");
    }
  }

  void checkCosts(Algorithm algorithm) {
    if (budget != null) {
      algorithm.requireCosts();
    }
  }

  void checkSize(@Nullable Integer size) {
    if (size != null) {
      requirePositive("--size", size);
    } else if (budget == null) {
      throw new BadInputException("Nothing limits the catalog. Give --size, --budget or both.");
    }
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
  public CachedInput open(SparkSession spark, Input input, RunRecord run) {
    Input whole = keep.isEmpty() ? input : input.alsoItems(keep);
    return CachedInput.open(spark, budget == null ? whole : whole.withCosts(), this, run);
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

  /** The rules by item number. Its solves are silent: only the one that delivers shows progress. */
  CatalogProblem problem(
      CachedInput input, @Nullable Integer size, int picks, Algorithm algorithm) {
    int items = Math.max(1, input.items().size());
    CatalogRule unchained =
        CatalogRule.of(input.items().size(), size == null ? items : Math.min(size, items))
            .keeping(input.known(keep))
            .excluding(input.known(exclude));
    if (budget != null) {
      unchained = unchained.costing(costs(input.items(), unchained), budget);
    }
    CatalogRule allowed = previous == null ? unchained : unchained.from(input.known(previous));
    if (previous != null && maxChanges != null) {
      allowed = allowed.changingAtMost(maxChanges);
    }
    allowed.checked(input.items()::id, FLAGS);
    return new CatalogProblem(
        allowed, unchained, input.rule(picks), algorithm, settings().withProgress(step -> {}));
  }

  /** An excluded item needs no cost. */
  private static double[] costs(ItemIndex items, CatalogRule allowed) {
    double[] costs = new double[items.size()];
    Arrays.setAll(costs, item -> allowed.isExcluded(item) ? 0 : items.cost(item));
    int[] missing =
        IntStream.range(0, costs.length).filter(item -> Double.isNaN(costs[item])).toArray();
    if (missing.length > 0) {
      throw new BadInputException(
          "--budget needs a cost for every item, and \"%s\"%s none. Add the cost to --items, or list the item in --exclude."
              .formatted(
                  items.id(missing[0]),
                  missing.length == 1 ? " has" : " and " + (missing.length - 1) + " more have"));
    }
    return costs;
  }
}
