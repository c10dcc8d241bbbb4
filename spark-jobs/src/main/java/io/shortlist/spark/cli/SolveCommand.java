package io.shortlist.spark.cli;

import io.shortlist.prep.Input;
import io.shortlist.spark.job.NightReview;
import io.shortlist.spark.job.SolveJob;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The main job. */
@Command(
    name = "solve",
    description = "Choose the catalog, and bound the best possible value.",
    footer = {
      "",
      "Examples:",
      "  shortlist solve --log clicks.csv --size 100 --picks 3 --tune --out out/catalog",
      "  shortlist solve --log ratings.csv --model topics --items movies.csv \\",
      "      --size 100 --picks 5 --out out/movies",
      "  shortlist solve --log today.csv --previous out/catalog --max-changes 10 \\",
      "      --size 100 --picks 3 --out out/today"
    })
final class SolveCommand extends JobCommand {
  @Mixin private InputOptions source = new InputOptions();
  @Mixin private SolveOptions options = new SolveOptions();

  @Override
  CommandBody plan(Configuration hadoop) throws IOException {
    return work(source.input().seed(seed()), options.job(hadoop, seed(), console()), null);
  }

  static CommandBody work(Input input, SolveJob job, @Nullable NightReview review) {
    return (spark, run, output) -> {
      SolveJob.Solved solved = job.run(spark, input, run, output, review);
      return Closing.lines(run.summary(), solved.rows());
    };
  }
}
