package io.shortlist.spark.job;

import io.shortlist.core.constraint.Matroid;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.ItemWorth;
import io.shortlist.prep.Input;
import io.shortlist.prep.ItemIndex;
import io.shortlist.prep.Workload;
import io.shortlist.spark.engine.Engine;
import io.shortlist.spark.output.CatalogFiles;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** An input that has been read and cached, with the limits on its requests' picks. */
public record CachedInput(Workload workload, Objectives objectives, @Nullable Matroid matroid)
    implements AutoCloseable {

  /** Reads the input, as the run's phase {@code read}. */
  public static CachedInput load(
      SparkSession spark, Input input, PickRuleSource limits, Engine engine, RunRecord run) {
    Workload workload = run.read(spark, input);
    try {
      Matroid matroid = limits.over(spark, workload.items());
      Engine.Loaded loaded = engine.load(workload.requests(), workload.items().size());
      run.summary()
          .put("objectives", loaded.objectives().totals().requests())
          .put("engine", loaded.engine().label());
      run.endPhase("read");
      return new CachedInput(workload, loaded.objectives(), matroid);
    } catch (RuntimeException e) {
      workload.close();
      throw e;
    }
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

  /** The catalog's items, first those that would be missed most. Takes one pass. */
  List<CatalogFiles.Row> rows(int[] catalog, int picks) {
    ItemWorth worth = ItemWorth.of(objectives, rule(picks), catalog);
    return IntStream.range(0, catalog.length)
        .mapToObj(
            position ->
                new CatalogFiles.Row(
                    items().id(catalog[position]),
                    items().title(catalog[position]),
                    worth.requestsServed(position),
                    worth.valueLost(position)))
        .sorted(Comparator.comparingDouble(row -> -row.valueLost()))
        .toList();
  }

  @Override
  public void close() {
    try (workload) {
      objectives.close();
    }
  }
}
