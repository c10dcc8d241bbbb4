package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.online.Policy;
import io.shortlist.prep.Input;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.prep.table.Choices;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.replay.ReplayJob;
import io.shortlist.spark.replay.ReplayOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Online policies on a recorded sequence. */
final class ReplayCommand {
  static final Command COMMAND =
      Command.publishing(
          "replay",
          "Play the requests in order against online policies.",
          List.of(
              "shortlist replay --log clicks.csv --size 100 --picks 3 --batch day --out out/nightly",
              "shortlist replay --objectives tasks.jsonl --size 8 --picks 4 --sample 400 \\",
              "    --policy oga,ftrl-l2,one-stage,random --learning-rate 0.01,0.1,1 --out out/policies"),
          Command.withInput(ReplayOptions.OF_REPLAY),
          ReplayCommand::plan);

  private ReplayCommand() {}

  private static CommandBody plan(OptionValues given, Configuration hadoop, Console console)
      throws IOException {
    Input input = Command.input(given);
    ReplayJob job = new ReplayJob(new SolvePlan(given, hadoop));
    return (spark, run, output) -> table(job.run(spark, input, run, output, console::progress));
  }

  private static List<String> table(List<JsonNode> results) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("policy", "size", "picks", "rate", "reward", "deviation", "best fixed", "changes"));
    for (JsonNode row : results) {
      if (row.path("bestRate").asBoolean()) {
        String policy = row.path("policy").asText();
        boolean adaptive =
            !row.hasNonNull("learningRate")
                && Choices.named(Policy.class, "policy", policy).learns();
        rows.add(
            List.of(
                policy,
                row.path("size").asText(),
                row.path("picks").asText(),
                adaptive ? "adaptive" : number(row, "learningRate"),
                (row.path("rewardExact").asBoolean() ? "" : ">= ") + number(row, "meanReward"),
                number(row, "standardDeviation"),
                number(row, "bestFixedValue"),
                number(row, "changesPerStep")));
      }
    }
    List<String> lines = new ArrayList<>(Console.table(rows));
    lines.add(
        "Rewards were earned on unseen requests. The best fixed catalog was chosen in hindsight,"
            + " from the requests it is valued on.");
    if (rows.size() - 1 < results.size()) {
      lines.add(
          "Each policy is shown at the rate that was best in hindsight, which flatters it."
              + " The output has them all.");
    }
    return lines;
  }

  private static String number(JsonNode row, String key) {
    return Console.number(row.path(key).asDouble(Double.NaN));
  }
}
