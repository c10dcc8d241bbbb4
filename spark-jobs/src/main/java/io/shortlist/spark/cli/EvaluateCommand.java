package io.shortlist.spark.cli;

import io.shortlist.prep.Input;
import io.shortlist.spark.job.EvaluateJob;
import io.shortlist.spark.job.Picks;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.job.ValuedCatalog;
import io.shortlist.spark.output.CatalogFiles;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Values a catalog from anywhere. */
@Command(
    name = "evaluate",
    description = "Value any catalog, and write each request's picks.",
    footer = {
      "",
      "Examples:",
      "  shortlist evaluate --log clicks.csv --catalog ours.csv --picks 3 --out out/ours",
      "  shortlist evaluate --log next-week.csv --catalog out/catalog --picks 3 \\",
      "      --picks-format csv --out out/held-out"
    })
final class EvaluateCommand extends JobCommand {
  @Mixin private InputOptions source = new InputOptions();
  @Mixin private LimitsOption limits = new LimitsOption();
  @Mixin private RegularizationOptions regularization = new RegularizationOptions();
  @Mixin private EngineOption engine = new EngineOption();

  @Option(
      names = "--catalog",
      required = true,
      paramLabel = "FILE",
      order = -3,
      description = "A file of items (column item), or the output folder of a solve.")
  private String catalog = "";

  @Option(
      names = "--picks",
      required = true,
      paramLabel = "K",
      order = -2,
      description = "How many items one request uses.")
  private int picks;

  @Option(
      names = "--picks-format",
      paramLabel = "F",
      order = 899,
      description = "parquet (default) or csv.")
  private Picks.Format format = Picks.Format.PARQUET;

  @Override
  CommandBody plan(Configuration hadoop) throws IOException {
    Input input = source.input().seed(seed());
    SolvePlan plan = new SolvePlan();
    plan.limits = limits.limits();
    plan.engine = engine.value;
    plan.seed = seed();
    regularization.applyTo(plan);
    EvaluateJob job = new EvaluateJob(CatalogFiles.read(hadoop, catalog), picks, plan);
    return (spark, run, output) -> {
      ValuedCatalog valued = job.run(spark, input, run, output, format);
      return Closing.lines(run.summary(), valued.rows());
    };
  }
}
