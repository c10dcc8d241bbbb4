package io.shortlist.spark.cli;

import io.shortlist.spark.job.SolvePlan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change the objectives, so that a catalog fits its log's accidents less. */
final class RegularizationOptions {
  @Option(
      names = "--dropout",
      paramLabel = "R",
      order = 252,
      description = "Plan for each of a request's items being unwanted with probability R.")
  private @Nullable Double dropout;

  @Option(
      names = "--score-ceiling",
      paramLabel = "Q",
      order = 253,
      description = "Cut scores down to their Q quantile, such as 0.99.")
  private @Nullable Double scoreCeiling;

  void applyTo(SolvePlan plan) {
    plan.unseen.dropout = dropout;
    plan.unseen.scoreCeiling = scoreCeiling;
  }
}
