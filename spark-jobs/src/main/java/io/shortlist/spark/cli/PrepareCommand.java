package io.shortlist.spark.cli;

import io.shortlist.prep.Input;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.load.Prepared;
import io.shortlist.prep.load.Workload;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Reads an input once, for many later runs. */
@Command(
    name = "prepare",
    description = "Store the objectives as Parquet, which --objectives reads.",
    footer = {
      "",
      "Examples:",
      "  shortlist prepare --log ratings.csv --model topics --items movies.csv --out out/prepared",
      "  shortlist solve --objectives out/prepared --size 100 --picks 5 --out out/catalog"
    })
final class PrepareCommand extends JobCommand {
  @Mixin private InputOptions source = new InputOptions();

  @Override
  CommandBody plan(Configuration hadoop) {
    Input input = source.input().seed(seed());
    return (spark, run, output) -> {
      try (Workload workload = run.read(spark, input, Engine.AUTO)) {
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
