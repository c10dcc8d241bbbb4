package io.shortlist.spark.job;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.Matroid;
import io.shortlist.core.constraint.RuleConflict;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Progress;
import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.Input;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.option.Option;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.spark.unseen.CatalogProblem;
import io.shortlist.spark.unseen.Holdout;
import io.shortlist.spark.unseen.Regularization;
import io.shortlist.spark.unseen.TrainingRequests;
import io.shortlist.spark.unseen.Tuner;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The options of a job, checked and with their lists of items read. */
public final class SolvePlan {
  private static final RuleConflict.Wording FLAGS =
      new RuleConflict.Wording("--keep", "--exclude", "--size", "--max-changes", "--budget");

  private final OptionValues given;
  private final Consumer<Progress> progress;
  private final Map<Option<?>, List<String>> lists = new HashMap<>();
  final List<String> keep;
  public final List<String> exclude;
  final @Nullable List<String> previous;

  /**
   * Refuses what is wrong whatever the input holds.
   *
   * @param progress hears how the solve that delivers is doing
   */
  public SolvePlan(OptionValues given, Configuration hadoop, Consumer<Progress> progress)
      throws IOException {
    this.given = given.checked();
    this.progress = progress;
    for (Option<ItemSource> list :
        List.of(RunOptions.KEEP, RunOptions.EXCLUDE, RunOptions.PREVIOUS)) {
      if (given.has(list)) {
        lists.put(list, given.get(list).read(hadoop));
      }
    }
    keep = ids(RunOptions.KEEP);
    exclude = ids(RunOptions.EXCLUDE);
    previous = lists.get(RunOptions.PREVIOUS);
  }

  /** For a job that shows no progress of its solves. */
  public SolvePlan(OptionValues given, Configuration hadoop) throws IOException {
    this(given, hadoop, step -> {});
  }

  public OptionValues given() {
    return given;
  }

  public <T> T get(Option<T> option) {
    return given.get(option);
  }

  public <T> @Nullable T find(Option<T> option) {
    return given.find(option);
  }

  boolean has(Option<?> option) {
    return given.has(option);
  }

  /** The items that an option lists; none if it was not given. */
  List<String> ids(Option<?> list) {
    return lists.getOrDefault(list, List.of());
  }

  boolean holdsOut() {
    return get(RunOptions.TUNE) || has(RunOptions.HOLDOUT);
  }

  boolean regularizes() {
    return !untuned(Double.POSITIVE_INFINITY).plain().equals(Regularization.NONE);
  }

  /** The settings that are not for tuning to choose, with the half-life that the input asks for. */
  Tuner.Given untuned(TrainingRequests requests) {
    return untuned(requests.timeline().halfLife());
  }

  private Tuner.Given untuned(double halfLife) {
    return new Tuner.Given(find(RunOptions.DROPOUT), find(RunOptions.SCORE_CEILING), halfLife);
  }

  /** The requests on each side of the holdout that was given, or else of the usual one. */
  Holdout.Sides split(TrainingRequests requests) {
    return (has(RunOptions.HOLDOUT) ? get(RunOptions.HOLDOUT) : Holdout.usual(requests))
        .split(requests);
  }

  /** The limits on picks over these items; null if there are none. */
  @Nullable Matroid limits(SparkSession spark, ItemIndex items) {
    return has(RunOptions.LIMITS) ? get(RunOptions.LIMITS).over(spark, items) : null;
  }

  /** A backtest needs no previous catalog, since it makes its own. */
  void checkPrevious() {
    if (has(RunOptions.MAX_CHANGES) && previous == null) {
      throw new BadInputException(
          "--max-changes counts changes to an earlier catalog. Name that with --previous.");
    }
  }

  void checkCosts(Algorithm algorithm) {
    if (has(RunOptions.BUDGET)) {
      algorithm.requireCosts();
    }
  }

  void checkSize(@Nullable Integer size) {
    if (size == null && !has(RunOptions.BUDGET)) {
      throw new BadInputException("Nothing limits the catalog. Give --size, --budget or both.");
    }
  }

  /** Reads the input. Items that must be kept join the ground set, requested or not. */
  public CachedInput open(SparkSession spark, Input input, RunRecord run) {
    Input whole = keep.isEmpty() ? input : input.alsoItems(keep);
    return CachedInput.open(spark, has(RunOptions.BUDGET) ? whole.withCosts() : whole, this, run);
  }

  public SolverSettings settings() {
    return RunOptions.solverSettings(given, progress);
  }

  /** The rules by item number. Its solves are silent: only the one that delivers shows progress. */
  CatalogProblem problem(
      CachedInput input, @Nullable Integer size, int picks, Algorithm algorithm) {
    int items = Math.max(1, input.items().size());
    CatalogRule unchained =
        CatalogRule.of(input.items().size(), size == null ? items : Math.min(size, items))
            .keeping(input.known(keep))
            .excluding(input.known(exclude));
    if (has(RunOptions.BUDGET)) {
      unchained = unchained.costing(costs(input.items(), unchained), get(RunOptions.BUDGET));
    }
    CatalogRule allowed = previous == null ? unchained : unchained.from(input.known(previous));
    if (previous != null && has(RunOptions.MAX_CHANGES)) {
      allowed = allowed.changingAtMost(get(RunOptions.MAX_CHANGES));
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
