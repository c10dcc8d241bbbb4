package io.shortlist.spark.cli;

import io.shortlist.prep.Input;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.load.Prepared;
import io.shortlist.prep.load.Workload;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.spark.job.RunOptions;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Reads an input once, for many later runs. */
final class PrepareCommand {
  static final Command COMMAND =
      Command.publishing(
          "prepare",
          "Store the objectives as Parquet, which --objectives reads.",
          List.of(
              "shortlist prepare --log ratings.csv --model topics --items movies.csv --out out/prepared",
              "shortlist solve --objectives out/prepared --size 100 --picks 5 --out out/catalog"),
          Command.withInput(List.of(RunOptions.SEED)),
          PrepareCommand::plan);

  private PrepareCommand() {}

  private static CommandBody plan(OptionValues given, Configuration hadoop, Console console) {
    Input input = Command.input(given);
    return (spark, run, output) -> {
      try (Workload workload = run.read(spark, input, Engine.SPARK)) {
        long requests = Prepared.write(workload, output.staging().path().toString());
        run.summary().put("objectives", requests);
        run.endPhase("read");
        run.stageBadRows(workload, output);
        return List.of(
            "Prepared %s over %s."
                .formatted(
                    Console.count(requests, "request"),
                    Console.count(workload.items().size(), "item")));
      }
    };
  }
}
