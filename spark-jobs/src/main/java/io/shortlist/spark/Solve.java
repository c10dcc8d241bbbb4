package io.shortlist.spark;

import io.shortlist.core.solve.Algorithm;
import io.shortlist.prep.Input;
import io.shortlist.spark.job.SolveJob;
import io.shortlist.spark.unseen.Holdout;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a catalog. Set {@link #picks} and {@link #size} or {@link #budget}, then {@link #run}.
 */
public final class Solve extends Action<Solve> {
  private final Input input;
  private @Nullable Integer size;
  private Algorithm algorithm = Algorithm.POLISHED;
  private @Nullable String checkpoint;

  Solve(SparkSession spark, Input input) {
    super(spark);
    this.input = input;
  }

  @Override
  Solve self() {
    return this;
  }

  /** How many items the catalog may hold. Required without a budget. */
  public Solve size(int items) {
    size = items;
    return this;
  }

  /** The most that the catalog's items may cost, by the cost column of the input's items. */
  public Solve budget(double total) {
    plan.budget = total;
    return this;
  }

  /** Also estimates the value on unseen requests, from a seeded share of them. */
  public Solve holdout(double share) {
    plan.unseen.holdout = Holdout.ofShare(share);
    return this;
  }

  /** Also estimates the value on unseen requests, from those of the last period. */
  public Solve holdout(Duration period) {
    plan.unseen.holdout = Holdout.ofPeriod(period);
    return this;
  }

  /** The same, with a share or a period as the command line takes it: "0.2" or "7d". */
  public Solve holdout(String shareOrPeriod) {
    plan.unseen.holdout = Holdout.parse(shareOrPeriod);
    return this;
  }

  /** Chooses dropout, score ceiling and half-life, except those given. Implies a holdout. */
  public Solve tune() {
    plan.unseen.tune = true;
    return this;
  }

  /** An algorithm by its name on the command line. The default is polished. */
  public Solve algorithm(String name) {
    algorithm = Algorithm.named(name);
    return this;
  }

  /** Items that must be in the catalog, whether or not the input has them. */
  public Solve keep(Collection<String> items) {
    plan.keep = List.copyOf(items);
    return this;
  }

  /** Items that must not be in the catalog. */
  public Solve exclude(Collection<String> items) {
    plan.exclude = List.copyOf(items);
    return this;
  }

  /** An earlier catalog, to start from and compare with. */
  public Solve previous(Collection<String> catalog) {
    plan.previous = List.copyOf(catalog);
    return this;
  }

  /** Allows at most this many items that the previous catalog lacks. */
  public Solve maxChanges(int changes) {
    plan.maxChanges = changes;
    return this;
  }

  /** Stops once (bound − value) / bound is proven to be at most this. */
  public Solve gap(double gap) {
    plan.gap = gap;
    return this;
  }

  /** Stops the ascent after this many iterations. */
  public Solve maxIterations(int iterations) {
    plan.maxIterations = iterations;
    return this;
  }

  /** Searches until the gap is proven, for this long at most. Reading is not counted. */
  public Solve timeLimit(Duration limit) {
    plan.timeLimit = limit;
    return this;
  }

  /** The seed of the solver's and the holdout's random choices. */
  public Solve seed(long seed) {
    plan.seed = seed;
    return this;
  }

  /** Saves progress in this folder, and resumes from it. */
  public Solve checkpoint(String folder) {
    checkpoint = folder;
    return this;
  }

  /**
   * Reads the input and solves.
   *
   * @throws io.shortlist.core.BadInputException for a fault in the settings or the data
   */
  public SolveResult run() {
    SolveJob job = new SolveJob(plan, size, picks, algorithm, checkpoint);
    return perform(
        "solve", (run, output) -> new SolveResult(job.run(spark, input, run, output), run));
  }
}
