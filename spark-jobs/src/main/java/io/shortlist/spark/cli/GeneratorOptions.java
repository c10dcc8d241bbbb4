package io.shortlist.spark.cli;

import static java.util.Objects.requireNonNullElse;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.generate.ClickGenerator;
import io.shortlist.prep.generate.CoverageGenerator;
import io.shortlist.prep.generate.Generator;
import io.shortlist.prep.generate.TeamGenerator;
import io.shortlist.prep.option.Choices;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What generate makes, and how much of it. The paper's sizes are the defaults. */
final class GeneratorOptions {
  private enum Kind {
    CLICKS,
    COVERAGE,
    TEAM_FORMATION
  }

  @Parameters(index = "0", paramLabel = "KIND", description = "clicks, coverage or team-formation.")
  private String kind = "";

  @Option(
      names = "--requests",
      paramLabel = "N",
      order = 100,
      description = "How many requests (default: 10000 clicks, 50 cycles of coverage, 50 teams).")
  private @Nullable Long requests;

  @Option(
      names = "--items",
      paramLabel = "N",
      order = 101,
      description = "How many items (default: 2000 for clicks, else 100).")
  private @Nullable Integer items;

  @Option(
      names = "--size",
      paramLabel = "L",
      order = 102,
      description = "For coverage: the size of the catalog that it is built for (default: 10).")
  private @Nullable Integer size;

  void generate(SparkSession spark, String folder, long seed) {
    generator().write(spark, folder, seed);
  }

  /** What is made, as a sentence. */
  String description() {
    return "Generated " + generator().description() + ".";
  }

  private Generator generator() {
    Kind chosen = Choices.named(Kind.class, "KIND", kind);
    if (size != null && chosen != Kind.COVERAGE) {
      throw new BadInputException("--size goes only with generate coverage. Leave it out.");
    }
    int cycle = requireNonNullElse(size, 10);
    return switch (chosen) {
      case CLICKS ->
          new ClickGenerator(
              requireNonNullElse(items, 2000), requireNonNullElse(requests, 10_000L));
      case COVERAGE ->
          new CoverageGenerator(
              requireNonNullElse(items, Math.max(100, 2 * cycle)),
              cycle,
              requireNonNullElse(requests, 50L * cycle));
      case TEAM_FORMATION ->
          new TeamGenerator(requireNonNullElse(items, 100), requireNonNullElse(requests, 50L));
    };
  }
}
