package io.shortlist.spark.job;

import io.shortlist.core.constraint.Matroid;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.ItemWorth;
import io.shortlist.prep.Input;
import io.shortlist.prep.ItemIndex;
import io.shortlist.prep.Workload;
import io.shortlist.prep.history.History;
import io.shortlist.spark.engine.Engine;
import io.shortlist.spark.output.CatalogFiles;
import io.shortlist.spark.unseen.Holdout;
import io.shortlist.spark.unseen.RecordedInput;
import io.shortlist.spark.unseen.Regularization;
import io.shortlist.spark.unseen.RequestSet;
import io.shortlist.spark.unseen.UnseenRequests;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** An input that has been read, the limits on its requests' picks, and whatever is cached of it. */
public final class CachedInput implements AutoCloseable {
  private final Workload workload;
  private final @Nullable Matroid matroid;
  private final Engine engine;
  private final RunRecord run;
  private @Nullable RecordedInput recorded;
  private Holdout.@Nullable Sides sides;
  private @Nullable Objectives asRead;

  private CachedInput(Workload workload, @Nullable Matroid matroid, Engine engine, RunRecord run) {
    this.workload = workload;
    this.matroid = matroid;
    this.engine = engine;
    this.run = run;
  }

  /** Reads the input and caches its objectives, as the run's phase {@code read}. */
  public static CachedInput load(
      SparkSession spark, Input input, PickRuleSource limits, Engine engine, RunRecord run) {
    CachedInput cached = open(spark, input, limits, engine, run);
    try {
      cached.objectives();
      return cached;
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them
      cached.close();
      throw e;
    }
  }

  /** Reads the input. Objectives are cached when they are first asked for. */
  static CachedInput open(
      SparkSession spark, Input input, PickRuleSource limits, Engine engine, RunRecord run) {
    Workload workload = run.read(spark, input);
    try {
      return new CachedInput(workload, limits.over(spark, workload.items()), engine, run);
    } catch (RuntimeException e) {
      workload.close();
      throw e;
    }
  }

  public Workload workload() {
    return workload;
  }

  public @Nullable Matroid matroid() {
    return matroid;
  }

  /** The objectives as the input states them. They are closed with it. */
  public Objectives objectives() {
    if (asRead == null) {
      Engine.Loaded loaded;
      if (recorded == null || recorded.history().learning() != null) {
        loaded = engine.load(workload.requests(), items().size());
      } else {
        double halfLife = recorded.history().timeline().halfLife();
        loaded = recorded.all().objectives(Regularization.NONE.withHalfLife(halfLife), rule(1));
      }
      asRead = loaded.objectives();
      run.summary().put("objectives", asRead.totals().requests());
      endReading(loaded.engine());
    }
    return asRead;
  }

  /** Does some work on the objectives under these changes, or as read if there are none. */
  <R> R withObjectives(@Nullable Regularization changes, int picks, Function<Objectives, R> work) {
    if (changes == null) {
      return work.apply(objectives());
    }
    Engine.Loaded loaded = Objects.requireNonNull(recorded).all().objectives(changes, rule(picks));
    try (Objectives changed = loaded.objectives()) {
      endReading(loaded.engine());
      return work.apply(changed);
    }
  }

  /** The requests as recorded, for cutting into parts. */
  RecordedInput recorded(long seed) {
    if (recorded == null) {
      recorded = new RecordedInput(workload.history(), items().size(), engine, seed);
      run.summary().put("objectives", recorded.all().extent().requests());
      endReading(recorded.isOnDriver() ? Engine.DRIVER : Engine.SPARK);
    }
    return recorded;
  }

  /** The requests on each side of the plan's holdout. */
  Holdout.Sides sides(SolvePlan plan) {
    if (sides == null) {
      sides = plan.unseen.split(recorded(plan.seed).all());
    }
    return sides;
  }

  /** The recorded requests for a single use, which caches nothing more. */
  UnseenRequests recordedOnce(History history, int picks) {
    RequestSet requests =
        recorded == null ? RecordedInput.uncached(history, engine) : recorded.all().requests();
    return new UnseenRequests(requests, history.model(), items().size(), rule(picks));
  }

  private void endReading(Engine used) {
    run.summary().put("engine", used.label());
    run.endPhase("read");
  }

  public ItemIndex items() {
    return workload.items();
  }

  public PickRule rule(int picks) {
    return PickRule.of(picks, matroid);
  }

  /** The ids that are in the ground set, as a catalog. */
  static int[] known(ItemIndex items, Collection<String> ids) {
    return ids.stream().mapToInt(items::indexOf).filter(i -> i >= 0).distinct().sorted().toArray();
  }

  int[] known(Collection<String> ids) {
    return known(items(), ids);
  }

  List<String> ids(int[] catalog) {
    return Arrays.stream(catalog).mapToObj(items()::id).toList();
  }

  /** The catalog's items, first those that the input as read would miss most. Takes one pass. */
  List<CatalogFiles.Row> rows(int[] catalog, int picks, SolvePlan plan) {
    boolean costed = plan.budget != null;
    ItemWorth worth = ItemWorth.of(objectives(), rule(picks), catalog);
    return IntStream.range(0, catalog.length)
        .mapToObj(
            position ->
                new CatalogFiles.Row(
                    items().id(catalog[position]),
                    items().title(catalog[position]),
                    worth.requestsServed(position),
                    worth.valueLost(position),
                    costed && !Double.isNaN(items().cost(catalog[position]))
                        ? items().cost(catalog[position])
                        : null))
        .sorted(Comparator.comparingDouble(row -> -row.valueLost()))
        .toList();
  }

  @Override
  public void close() {
    try (workload) {
      if (asRead != null) {
        asRead.close();
      }
      if (recorded != null) {
        recorded.close();
      }
    }
  }
}
