package io.shortlist.spark.cli;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Synthetic inputs. */
@Command(
    name = "generate",
    description = "Make synthetic objectives or a synthetic log.",
    footer = {
      "",
      "Examples:",
      "  shortlist generate clicks --out out/clicks",
      "  shortlist solve --log out/clicks --size 100 --picks 3 --out out/catalog"
    })
final class GenerateCommand extends JobCommand {
  @Mixin private GeneratorOptions options = new GeneratorOptions();

  @Override
  CommandBody plan(Configuration hadoop) {
    String description = options.description();
    return (spark, run, output) -> {
      options.generate(spark, output.staging().path().toString(), seed());
      run.summary().put("description", description);
      return List.of(description);
    };
  }
}
