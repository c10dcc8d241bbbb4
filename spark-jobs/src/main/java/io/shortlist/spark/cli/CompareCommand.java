package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.Input;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.spark.job.CompareJob;
import io.shortlist.spark.job.RunOptions;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.report.GainWords;
import io.shortlist.spark.report.UnseenWords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Several solves from one load. */
final class CompareCommand {
  static final Command COMMAND =
      Command.publishing(
          "compare",
          "Set algorithms, sizes and picks side by side.",
          List.of(
              "shortlist compare --log clicks.csv --size 50,100,200,400 --picks 3 --out out/sizes",
              "shortlist compare --log clicks.csv --size 100 --picks 1,3,5 \\",
              "    --algorithm polished,pipage,one-stage --out out/algorithms"),
          Command.withInput(RunOptions.OF_COMPARE),
          CompareCommand::plan);

  private CompareCommand() {}

  private static CommandBody plan(OptionValues given, Configuration hadoop, Console console)
      throws IOException {
    Input input = Command.input(given);
    CompareJob job = new CompareJob(new SolvePlan(given, hadoop));
    return (spark, run, output) -> table(job.run(spark, input, run, output, console::progress));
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
