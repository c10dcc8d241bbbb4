package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.core.online.Policy;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.Input;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.replay.Batching;
import io.shortlist.spark.replay.PolicyGrid;
import io.shortlist.spark.replay.ReplayJob;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Online policies on a recorded sequence. */
@Command(
    name = "replay",
    description = "Play the requests in order against online policies.",
    footer = {
      "",
      "Examples:",
      "  shortlist replay --log clicks.csv --size 100 --picks 3 --batch day --out out/nightly",
      "  shortlist replay --objectives tasks.jsonl --size 8 --picks 4 --sample 400 \\",
      "      --policy oga,ftrl-l2,one-stage,random --learning-rate 0.01,0.1,1 --out out/policies"
    })
final class ReplayCommand extends JobCommand {
  @Mixin private InputOptions source = new InputOptions();
  @Mixin private GridOptions grid = new GridOptions();
  @Mixin private LimitsOption limits = new LimitsOption();
  @Mixin private EngineOption engine = new EngineOption();

  @Option(
      names = "--policy",
      split = ",",
      paramLabel = "P",
      order = 210,
      defaultValue = "oga",
      description = "Any of oga (default), ftrl-l2, ftrl-entropy, one-stage, random.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--learning-rate",
      split = ",",
      paramLabel = "R",
      order = 211,
      description = "The rates to try (default: one that adapts to the data).")
  private List<Double> learningRates = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      order = 212,
      description = "Runs of each policy, with their own roundings (default: ${DEFAULT-VALUE}).")
  private int runs = 5;

  @Option(
      names = "--batch",
      paramLabel = "N",
      order = 213,
      description = "Keep each catalog for N requests (default: 1), or for an hour or day (UTC).")
  private String batch = "1";

  @Option(
      names = "--sample",
      paramLabel = "T",
      order = 214,
      description = "Each run draws T requests by weight, in place of the recorded order.")
  private @Nullable Integer sample;

  @Option(
      names = "--offline",
      split = ",",
      paramLabel = "A",
      order = 299,
      description = "Algorithms to run in hindsight besides polished, such as replacement-greedy.")
  private List<Algorithm> offline = new ArrayList<>();

  @Option(
      names = "--gap",
      paramLabel = "G",
      order = 301,
      description =
          "The gap to prove for the best fixed catalog in hindsight (default: ${DEFAULT-VALUE}).")
  private double gap = SolverSettings.DEFAULT_GAP;

  /** Known only so that it can be refused with its reason. */
  @Option(names = "--budget", hidden = true)
  private @Nullable String budget;

  @Override
  CommandBody plan(Configuration hadoop) {
    if (budget != null) {
      throw new BadInputException(
          "replay cannot honour --budget: its policies count items, not costs."
              + " Give --size alone, or use backtest.");
    }
    if (grid.sizes.isEmpty()) {
      throw new BadInputException("replay needs the catalog's size. Give --size.");
    }
    Input input = source.input().seed(seed());
    SolvePlan plan = new SolvePlan();
    plan.engine = engine.value;
    plan.limits = limits.limits();
    plan.gap = gap;
    plan.seed = seed();
    PolicyGrid policyGrid =
        new PolicyGrid(
            grid.sizes,
            grid.picks,
            policies.stream().map(Policy::named).toList(),
            learningRates,
            offline);
    ReplayJob job = new ReplayJob(plan, policyGrid, runs, Batching.named(batch), sample);
    return (spark, run, output) -> table(job.run(spark, input, run, output, console()::progress));
  }

  private List<String> table(List<JsonNode> results) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("policy", "size", "picks", "rate", "reward", "deviation", "best fixed", "changes"));
    for (JsonNode row : results) {
      if (row.path("bestRate").asBoolean()) {
        String policy = row.path("policy").asText();
        boolean adaptive = learningRates.isEmpty() && Policy.named(policy).learns();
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
