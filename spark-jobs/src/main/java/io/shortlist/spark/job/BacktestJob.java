package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.prep.Input;
import io.shortlist.spark.output.Json;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.unseen.Chooser;
import io.shortlist.spark.unseen.Periods;
import io.shortlist.spark.unseen.RecordedInput;
import io.shortlist.spark.unseen.Training;
import io.shortlist.spark.unseen.Tuner;
import io.shortlist.spark.unseen.UnseenGain;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * At each date, solves on the past alone and values the catalog on the next period, as a nightly
 * run at that date would have fared. The input is read once.
 */
public record BacktestJob(SolvePlan plan, CatalogGrid grid, BacktestDates dates) {
  private static final List<String> COLUMNS =
      List.of(
          "algorithm",
          "size",
          "picks",
          "date",
          "requests",
          "value",
          "popularValue",
          "standardError",
          "changes");

  /**
   * One catalog on one period.
   *
   * @param untuned why tuning was not possible, if it was asked for and was not
   */
  private record Outcome(
      long date,
      Chooser chooser,
      Training.Choice choice,
      UnseenGain gain,
      Tuner.@Nullable Tuned tuned,
      @Nullable BadInputException untuned) {}

  public BacktestJob {
    grid.check(plan);
    grid.algorithms().forEach(plan::checkCosts);
  }

  /**
   * Fills in the summary's {@code results} and {@code overall}.
   *
   * @param starting hears of each date as it begins
   */
  public void run(
      SparkSession spark,
      Input input,
      RunRecord run,
      @Nullable OutputFolder output,
      Consumer<String> starting)
      throws IOException {
    ArrayNode results = Json.MAPPER.createArrayNode();
    ArrayNode overall = Json.MAPPER.createArrayNode();
    try (CachedInput cached = plan.open(spark, input, run)) {
      RecordedInput recorded = cached.recorded(plan.seed);
      recorded.requireTimes("backtest", ", or use solve --holdout 0.2");
      long[] all = dates.within(recorded.all().extent());
      List<List<Outcome>> byDate = play(all, cached, recorded, starting);
      run.endPhase("solve");
      explain(all, byDate, run);
      for (int index = 0; index < grid.cases().size(); index++) {
        int place = index;
        List<JsonNode> rows =
            rows(
                grid.cases().get(index),
                byDate.stream().map(date -> date.get(place)).toList(),
                cached);
        results.addAll(rows);
        overall.add(BacktestSummary.of(grid.cases().get(index).describe(), rows));
      }
      if (output != null) {
        run.stageBadRows(cached.workload(), output);
      }
    }
    grid.describe(run);
    run.summary().put("every", Periods.words(dates.period())).put("days", dates.days());
    run.summary().put("maxChanges", plan.maxChanges).put("budget", plan.budget);
    run.summary().set("overall", overall);
    run.summary().set("results", results);
    if (output != null) {
      output.staging().write("results.csv", CatalogGrid.csv(results, COLUMNS));
    }
  }

  /** For each date with requests on both sides, an outcome for each case of the grid. */
  private List<List<Outcome>> play(
      long[] all, CachedInput cached, RecordedInput recorded, Consumer<String> starting) {
    List<Chooser> first =
        grid.cases().stream()
            .map(one -> plan.chooser(cached, one.size(), one.picks(), one.algorithm()))
            .toList();
    if (plan.maxChanges == null) {
      LongStream each =
          recorded.isOnDriver() && plan.timeLimit == null
              ? Arrays.stream(all).parallel()
              : Arrays.stream(all);
      return each.mapToObj(date -> at(date, first, recorded, starting))
          .filter(some -> !some.isEmpty())
          .toList();
    }
    List<List<Outcome>> byDate = new ArrayList<>();
    List<Chooser> choosers = new ArrayList<>(first);
    for (long date : all) {
      List<Outcome> outcomes = at(date, choosers, recorded, starting);
      for (int index = 0; index < outcomes.size(); index++) {
        choosers.set(
            index,
            choosers.get(index).following(outcomes.get(index).choice.catalog(), plan.maxChanges));
      }
      if (!outcomes.isEmpty()) {
        byDate.add(outcomes);
      }
    }
    return byDate;
  }

  private List<Outcome> at(
      long date, List<Chooser> choosers, RecordedInput recorded, Consumer<String> starting) {
    Training past = recorded.all().select(dates.past(date));
    Training next = recorded.all().select(dates.next(date));
    if (past.extent().isEmpty() || next.extent().isEmpty()) {
      return List.of();
    }
    starting.accept("solving for " + Periods.date(date));
    Tuner.Given given = plan.unseen.given(recorded);
    List<Outcome> outcomes = new ArrayList<>();
    Map<String, Tuner.Tuned> tunings = new HashMap<>();
    for (Chooser chooser : choosers) {
      Tuner.Tuned tuned = null;
      BadInputException untuned = null;
      if (plan.unseen.tune
          && chooser.algorithm() != Algorithm.POPULAR
          && chooser.algorithm() != Algorithm.RANDOM) {
        try {
          tuned =
              tunings.computeIfAbsent(
                  chooser.allowed().size() + "/" + chooser.picks().picks(),
                  limits -> Tuner.tune(plan.unseen.split(past).seen(), chooser, given));
        } catch (BadInputException e) {
          untuned = e;
        }
      }
      Training.Choice choice = past.choose(chooser, tuned == null ? given.plain() : tuned.chosen());
      UnseenGain gain = next.valuing(chooser.picks()).gain(choice.catalog(), choice.popular());
      outcomes.add(new Outcome(date, chooser, choice, gain, tuned, untuned));
    }
    return outcomes;
  }

  private static void explain(long[] all, List<List<Outcome>> byDate, RunRecord run) {
    if (byDate.isEmpty()) {
      throw new BadInputException(
          "No date has requests both before it and in its period. Lengthen --every or --days.");
    }
    if (byDate.size() < all.length) {
      run.note(
          "Dates left out, for want of requests before them or in their period: %d of %d."
              .formatted(all.length - byDate.size(), all.length));
    }
    List<BadInputException> untuned =
        byDate.stream()
            .flatMap(date -> date.stream().map(Outcome::untuned).filter(Objects::nonNull).limit(1))
            .toList();
    if (untuned.size() == byDate.size()) {
      throw untuned.get(untuned.size() - 1);
    } else if (!untuned.isEmpty()) {
      run.note(
          "Dates solved without tuning, whose past is too short for it: " + untuned.size() + ".");
    }
  }

  private List<JsonNode> rows(CatalogGrid.Case one, List<Outcome> outcomes, CachedInput cached) {
    List<JsonNode> rows = new ArrayList<>();
    List<String> before = plan.previous;
    for (Outcome outcome : outcomes) {
      ObjectNode row = one.describe().put("date", Periods.date(outcome.date));
      outcome.gain.describe(row, "popularValue");
      List<String> catalog = cached.ids(outcome.choice.catalog());
      row.put("changes", before == null ? 0 : Changes.between(before, catalog, 0).added().size());
      row.put("catalogSize", catalog.size()).put("fittedValue", outcome.choice.fittedValue());
      outcome.chooser.describeCost(outcome.choice.catalog(), row);
      if (outcome.tuned != null) {
        outcome.tuned.describe(row.putObject("tuned"));
      }
      rows.add(row);
      before = catalog;
    }
    return rows;
  }
}
