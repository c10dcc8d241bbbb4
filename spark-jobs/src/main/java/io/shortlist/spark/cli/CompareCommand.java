package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.prep.Input;
import io.shortlist.spark.job.CatalogGrid;
import io.shortlist.spark.job.CompareJob;
import io.shortlist.spark.report.GainWords;
import io.shortlist.spark.report.UnseenWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Several solves from one load. */
@Command(
    name = "compare",
    description = "Set algorithms, sizes and picks side by side.",
    footer = {
      "",
      "Examples:",
      "  shortlist compare --log clicks.csv --size 50,100,200,400 --picks 3 --out out/sizes",
      "  shortlist compare --log clicks.csv --size 100 --picks 1,3,5 \\",
      "      --algorithm polished,pipage,one-stage --out out/algorithms"
    })
final class CompareCommand extends JobCommand {
  @Mixin private InputOptions source = new InputOptions();
  @Mixin private PlanOptions options = new PlanOptions();
  @Mixin private GridOptions grid = new GridOptions();

  @Option(
      names = "--algorithm",
      split = ",",
      paramLabel = "A",
      order = 299,
      defaultValue = "polished,replacement-greedy,popular",
      completionCandidates = SolveOptions.AlgorithmNames.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private List<Algorithm> algorithms = new ArrayList<>();

  @Override
  CommandBody plan(Configuration hadoop) throws IOException {
    Input input = source.input().seed(seed());
    CompareJob job =
        new CompareJob(
            options.plan(hadoop, seed()), new CatalogGrid(grid.sizes, grid.picks, algorithms));
    return (spark, run, output) -> table(job.run(spark, input, run, output, console()::progress));
  }

  private static List<String> table(JsonNode results) {
    boolean heldOut = results.path(0).has("heldOut");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "algorithm",
            "size",
            "picks",
            "unseen",
            "over popular",
            "value",
            "bound",
            "gap",
            "seconds"));
    for (JsonNode row : results) {
      rows.add(
          List.of(
              row.path("algorithm").asText(),
              row.path("size").asText("-"),
              row.path("picks").asText(),
              Console.number(row.path("heldOut").path("value").asDouble(Double.NaN)),
              heldOut ? GainWords.over(row.path("heldOut")).figure() : "",
              (row.path("valueExact").asBoolean() ? "" : ">= ")
                  + Console.number(row.path("value").asDouble()),
              Console.number(row.path("upperBound").asDouble(Double.NaN)),
              Console.percent(row.path("gap").asDouble(Double.NaN)),
              String.format(Locale.ROOT, "%.2f", row.path("seconds").asDouble())));
    }
    if (!heldOut) {
      rows.replaceAll(row -> Stream.concat(row.stream().limit(3), row.stream().skip(5)).toList());
    }
    List<String> lines = new ArrayList<>(Console.table(rows));
    lines.add(UnseenWords.compared(heldOut));
    return lines;
  }
}
