package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.prep.Input;
import io.shortlist.prep.table.Times;
import io.shortlist.spark.job.BacktestDates;
import io.shortlist.spark.job.BacktestJob;
import io.shortlist.spark.job.CatalogGrid;
import io.shortlist.spark.report.GainWords;
import io.shortlist.spark.report.UnseenWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The offline evaluation: what nightly catalogs would have been worth. */
@Command(
    name = "backtest",
    description = "At each date, solve on the past and value the catalog on the next period.",
    footer = {
      "",
      "Examples:",
      "  shortlist backtest --log clicks.csv --size 100 --picks 3 --every 7d --tune --out out/weeks",
      "  shortlist backtest --log clicks.csv --size 50,100 --picks 3 --every 1d --days 28 \\",
      "      --max-changes 5 --algorithm polished,popular --out out/nights"
    })
final class BacktestCommand extends JobCommand {
  @Mixin private InputOptions source = new InputOptions();
  @Mixin private PlanOptions options = new PlanOptions();
  @Mixin private GridOptions grid = new GridOptions();

  @Option(
      names = "--every",
      required = true,
      paramLabel = "SPAN",
      order = -1,
      description = "How long each catalog is served, as in 12h, 1d or 7d.")
  private String every = "";

  @Option(
      names = "--algorithm",
      split = ",",
      paramLabel = "A",
      order = 299,
      defaultValue = "polished,popular",
      completionCandidates = SolveOptions.AlgorithmNames.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private List<Algorithm> algorithms = new ArrayList<>();

  @Option(
      names = "--days",
      paramLabel = "N",
      order = 400,
      description = "Solve on the N days before each date (default: on all of the past).")
  private @Nullable Integer days;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      order = 401,
      description = "The first date (default: counted back from the end of the log).")
  private @Nullable String start;

  @Option(
      names = "--periods",
      paramLabel = "N",
      order = 402,
      description = "How many dates (default: all from --start, or the last two thirds, up to 52).")
  private @Nullable Integer periods;

  @Override
  CommandBody plan(Configuration hadoop) throws IOException {
    Input input = source.input().seed(seed());
    BacktestDates dates =
        new BacktestDates(
            Times.span("--every", every),
            days,
            start == null ? null : Times.instant("--start", start),
            periods);
    BacktestJob job =
        new BacktestJob(
            options.plan(hadoop, seed()),
            new CatalogGrid(grid.sizes, grid.picks, algorithms),
            dates);
    return (spark, run, output) -> {
      job.run(spark, input, run, output, console()::progress);
      return closing(run.summary());
    };
  }

  private static List<String> closing(JsonNode summary) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "algorithm", "size", "picks", "value", "popular", "gain", "periods won", "changes"));
    for (JsonNode row : summary.path("overall")) {
      rows.add(
          List.of(
              row.path("algorithm").asText(),
              row.path("size").asText("-"),
              row.path("picks").asText(),
              Console.number(row.path("value").asDouble()),
              Console.number(row.path("popularValue").asDouble()),
              GainWords.over(row).figure(),
              row.path("periodsWon").asText() + " of " + row.path("periods").asText(),
              row.hasNonNull("changes")
                  ? String.format(Locale.ROOT, "%.1f", row.path("changes").asDouble())
                  : "-"));
    }
    List<String> lines = new ArrayList<>(UnseenWords.backtest(summary));
    lines.addAll(Console.table(rows));
    return lines;
  }
}
