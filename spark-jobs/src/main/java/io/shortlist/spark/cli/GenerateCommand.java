package io.shortlist.spark.cli;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.generate.ClickGenerator;
import io.shortlist.prep.generate.CoverageGenerator;
import io.shortlist.prep.generate.Generator;
import io.shortlist.prep.generate.TeamGenerator;
import io.shortlist.prep.option.Option;
import io.shortlist.prep.option.OptionType;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.prep.table.Choices;
import io.shortlist.spark.job.RunOptions;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;

/** Synthetic inputs. The paper's sizes are the defaults. */
final class GenerateCommand {
  private enum Kind {
    CLICKS,
    COVERAGE,
    TEAM_FORMATION
  }

  private static final Option<Kind> KIND =
      Option.of(
          "kind",
          OptionType.parsedBy((flag, text) -> Choices.named(Kind.class, "KIND", text)),
          "KIND",
          "clicks, coverage or team-formation.");
  private static final Option<Long> REQUESTS =
      Option.of(
          "requests",
          OptionType.LONG,
          "N",
          "How many requests (default: 10000 clicks, 50 cycles of coverage, 50 teams).");
  private static final Option<Integer> ITEMS =
      Option.of(
          "items", OptionType.INT, "N", "How many items (default: 2000 for clicks, else 100).");
  private static final Option<Integer> SIZE =
      Option.of(
              "size",
              OptionType.INT,
              "L",
              "For coverage: the size of the catalog that it is built for.")
          .byDefault(10);

  static final Command COMMAND =
      Command.publishing(
              "generate",
              "Make synthetic objectives or a synthetic log.",
              List.of(
                  "shortlist generate clicks --out out/clicks",
                  "shortlist solve --log out/clicks --size 100 --picks 3 --out out/catalog"),
              List.of(REQUESTS, ITEMS, SIZE, RunOptions.SEED),
              GenerateCommand::plan)
          .taking(KIND);

  private GenerateCommand() {}

  private static CommandBody plan(OptionValues given, Configuration hadoop, Console console) {
    Generator generator = generator(given);
    String description = "Generated " + generator.description() + ".";
    return (spark, run, output) -> {
      generator.write(spark, output.staging().path().toString(), given.get(RunOptions.SEED));
      run.summary().put("description", description);
      return List.of(description);
    };
  }

  private static Generator generator(OptionValues given) {
    if (given.has(SIZE) && given.get(KIND) != Kind.COVERAGE) {
      throw new BadInputException("--size goes only with generate coverage. Leave it out.");
    }
    int cycle = given.get(SIZE);
    Integer items = given.find(ITEMS);
    Long requests = given.find(REQUESTS);
    return switch (given.get(KIND)) {
      case CLICKS ->
          new ClickGenerator(
              Objects.requireNonNullElse(items, 2000),
              Objects.requireNonNullElse(requests, 10_000L));
      case COVERAGE ->
          new CoverageGenerator(
              Objects.requireNonNullElse(items, Math.max(100, 2 * cycle)),
              cycle,
              Objects.requireNonNullElse(requests, 50L * cycle));
      case TEAM_FORMATION ->
          new TeamGenerator(
              Objects.requireNonNullElse(items, 100), Objects.requireNonNullElse(requests, 50L));
    };
  }
}
