package io.shortlist.spark.report;

import static io.shortlist.spark.report.Text.count;
import static io.shortlist.spark.report.Text.figure;
import static io.shortlist.spark.report.Text.number;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.report.Chart.Stroke;
import java.util.List;

/** The page of replay: what each policy earned as it learned, under the best fixed catalog. */
final class ReplayPage {
  private static final String BEST_FIXED = "Best fixed catalog";

  private ReplayPage() {}

  static void write(Page page, JsonNode summary, JsonNode details) {
    Results results = new Results(Text.rows(summary, "results"), "policy", "meanReward");
    Results largest = results.atLargestBudget();
    if (largest.rows().isEmpty()) {
      page.headline("Nothing was replayed.", "");
      return;
    }
    headline(page, summary, largest.ranked().get(0));
    results.sweeps(page, "Mean reward", "bestFixedValue", BEST_FIXED);
    Results curves = new Results(Text.rows(details, "curves"), "policy", "meanReward");
    Results offline = new Results(Text.rows(summary, "hindsight"), "algorithm", "value");
    for (double size : curves.values("size")) {
      for (double picks : curves.where("size", size).values("picks")) {
        rewards(page, curves.at(size, picks), results, offline.at(size, picks));
      }
    }
    if (results.rows().size() == largest.rows().size() && !curves.rows().isEmpty()) {
      changes(page, curves, results.names());
    }
    table(page, results);
  }

  private static void headline(Page page, JsonNode summary, JsonNode best) {
    double share = number(best, "meanReward") / number(best, "bestFixedValue");
    page.headline(
        "With %s and %s, %s earned %s per request%s."
            .formatted(
                count(best, "size", "item"),
                count(best, "picks", "pick"),
                best.path("policy").asText(""),
                (best.path("rewardExact").asBoolean(true) ? "" : "at least ")
                    + figure(best, "meanReward"),
                Double.isFinite(share)
                    ? ", " + Text.percent(share) + " of the best fixed catalog"
                    : ""),
        "%s replayed in %s over %s, with %s of each policy. Every catalog was chosen before the"
                .formatted(
                    count(summary, "requests", "request"),
                    count(summary, "steps", "step"),
                    count(summary, "items", "item"),
                    count(summary, "runs", "run"))
            + " requests it served were seen; the best fixed one was chosen in hindsight."
            + (Text.rows(summary, "results").stream()
                    .allMatch(row -> row.path("bestRate").asBoolean(true))
                ? ""
                : " The learning rate is the one that was best in hindsight, which flatters it."));
    String deviation = "± " + Text.brief(number(best, "standardDeviation")) + " over the runs";
    page.tile(
        "Mean reward",
        figure(best, "meanReward"),
        number(summary, "runs") > 1 ? deviation : "of a single run");
    page.tile(
        BEST_FIXED,
        figure(best, "bestFixedValue"),
        "in hindsight; none beats " + figure(best, "bestFixedBound"));
    page.tile("Regret", Text.brief(number(best, "regret")), "per request, against that catalog");
    page.tile("Changes", Text.brief(number(best, "changesPerStep")), "new items per step");
  }

  private static void rewards(Page page, Results curves, Results results, Results offline) {
    JsonNode first = curves.rows().get(0);
    Chart chart = new Chart("Requests", numbers(first, "requests"), "Mean reward so far");
    for (JsonNode curve : curves.rows()) {
      String name = curves.name(curve);
      chart.band(
          name, results.names().indexOf(name), numbers(curve, "mean"), numbers(curve, "deviation"));
    }
    Results budget = results.at(number(first, "size"), number(first, "picks"));
    int colour = results.names().size();
    for (JsonNode solved : offline.rows()) {
      if (!offline.name(solved).equals("polished")) {
        chart.level(offline.name(solved), colour++, Stroke.DASHED, number(solved, "value"));
      }
    }
    chart.level(BEST_FIXED, Chart.NEUTRAL, Stroke.DASHED, budget.largest("bestFixedValue"));
    chart.level("Its upper bound", Chart.NEUTRAL, Stroke.DOTTED, budget.largest("bestFixedBound"));
    page.chart(
        "Reward with " + count(first, "size", "item") + " and " + count(first, "picks", "pick"),
        "Bands reach one standard deviation over the runs. Level lines are the means of"
            + " fixed catalogs chosen in hindsight, from the whole sequence."
            + (budget.rows().size() > curves.rows().size()
                ? " Each policy is at the rate that was best in hindsight."
                : ""),
        chart);
  }

  private static void changes(Page page, Results curves, List<String> names) {
    Chart chart =
        new Chart("Requests", numbers(curves.rows().get(0), "changesAt"), "New items per step");
    for (JsonNode curve : curves.rows()) {
      String name = curves.name(curve);
      chart.line(name, names.indexOf(name), Stroke.SOLID, numbers(curve, "changes"));
    }
    page.chart(
        "How much the catalog changes",
        "Items that were not in the catalog one step before, averaged over the runs.",
        chart);
  }

  private static double[] numbers(JsonNode curve, String key) {
    return Text.rows(curve, key).stream()
        .mapToDouble(node -> node.isNumber() ? node.asDouble() : Double.NaN)
        .toArray();
  }

  private static void table(Page page, Results results) {
    Table table =
        new Table(
            List.of(
                "Policy",
                "Size",
                "Picks",
                "Reward",
                "±",
                "Regret",
                "α‑regret",
                "Changes",
                "ms/step"));
    for (double size : results.values("size")) {
      for (double picks : results.values("picks")) {
        for (JsonNode row : results.at(size, picks).ranked()) {
          table.add(
              List.of(
                  Table.text(results.name(row), rate(row)),
                  Table.number(size),
                  Table.number(picks),
                  Table.number(number(row, "meanReward")),
                  brief(number(row, "standardDeviation")),
                  brief(number(row, "regret")),
                  brief(number(row, "alphaRegret")),
                  brief(number(row, "changesPerStep")),
                  brief(1000 * number(row, "secondsPerStep"))));
        }
      }
    }
    page.table(
        "All results",
        "Regret is per request, against the best fixed catalog in hindsight. α-regret compares with"
            + " the share of that which the"
            + " theory guarantees in the long run: below 0, the policy did better.",
        table);
  }

  private static String rate(JsonNode row) {
    if (Text.has(row, "learningRate")) {
      return "rate " + figure(row, "learningRate");
    }
    return row.path("policy").asText("").equals("random") ? "" : "adaptive rate";
  }

  private static Table.Cell brief(double number) {
    return Table.number(number, Text.brief(number));
  }
}
