package io.shortlist.spark;

import io.shortlist.core.solve.Algorithm;
import io.shortlist.prep.Input;
import io.shortlist.spark.job.BacktestDates;
import io.shortlist.spark.job.BacktestJob;
import io.shortlist.spark.job.CatalogGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * At each date, solves on the past alone and values the catalog on the next period. Set {@link
 * #every}, {@link #picks} and {@link #sizes} or {@link #budget}, then {@link #run}.
 */
public final class Backtest extends Action<Backtest> {
  private final Input input;
  private List<Integer> sizes = List.of();
  private List<Algorithm> algorithms = List.of(Algorithm.POLISHED, Algorithm.POPULAR);
  private Duration every = Duration.ZERO;
  private @Nullable Integer days;
  private @Nullable Instant start;
  private @Nullable Integer periods;

  Backtest(SparkSession spark, Input input) {
    super(spark);
    this.input = input;
  }

  @Override
  Backtest self() {
    return this;
  }

  /** The catalog sizes to try. */
  public Backtest sizes(int... items) {
    sizes = Arrays.stream(items).boxed().toList();
    return this;
  }

  /** The most that a catalog's items may cost, by the cost column of the input's items. */
  public Backtest budget(double total) {
    plan.budget = total;
    return this;
  }

  /** Algorithms by their names on the command line. The default is polished and popular. */
  public Backtest algorithms(String... names) {
    algorithms = Arrays.stream(names).map(Algorithm::named).toList();
    return this;
  }

  /** How long each catalog is served. Required. */
  public Backtest every(Duration period) {
    every = period;
    return this;
  }

  /** Solves on this many days before each date, in place of all the past. */
  public Backtest days(int count) {
    days = count;
    return this;
  }

  /** The first date. By default dates are counted back from the end of the log. */
  public Backtest start(Instant first) {
    start = first;
    return this;
  }

  /** How many dates there are. */
  public Backtest periods(int count) {
    periods = count;
    return this;
  }

  /** Tunes at each date, on that date's past. */
  public Backtest tune() {
    plan.unseen.tune = true;
    return this;
  }

  /** Items that must be in every catalog. */
  public Backtest keep(Collection<String> items) {
    plan.keep = List.copyOf(items);
    return this;
  }

  /** Items that must be in no catalog. */
  public Backtest exclude(Collection<String> items) {
    plan.exclude = List.copyOf(items);
    return this;
  }

  /** Allows each catalog at most this many items that the one before lacks. */
  public Backtest maxChanges(int changes) {
    plan.maxChanges = changes;
    return this;
  }

  /** Stops each solve once (bound − value) / bound is proven to be at most this. */
  public Backtest gap(double gap) {
    plan.gap = gap;
    return this;
  }

  /** The seed of all random choices. */
  public Backtest seed(long seed) {
    plan.seed = seed;
    return this;
  }

  /**
   * Reads the input once, and solves for every date.
   *
   * @throws io.shortlist.core.BadInputException for a fault in the settings or the data
   */
  public BacktestResult run() {
    BacktestJob job =
        new BacktestJob(
            plan,
            new CatalogGrid(sizes, List.of(picks), algorithms),
            new BacktestDates(every, days, start, periods));
    return perform(
        "backtest",
        (run, output) -> {
          job.run(spark, input, run, output, date -> {});
          return new BacktestResult(run);
        });
  }
}
