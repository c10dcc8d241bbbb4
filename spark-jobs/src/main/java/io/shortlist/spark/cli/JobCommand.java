package io.shortlist.spark.cli;

import io.shortlist.spark.job.Run;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.output.OutputFolder.IfPresent;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A command that publishes an output folder. It checks the options and the folder, starts Spark,
 * does the work, publishes, and only then prints the closing lines.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
abstract class JobCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 900,
      description = "The folder to write the results to.")
  private String out;

  @Option(names = "--overwrite", order = 901, description = "Replace an earlier output in DIR.")
  private boolean overwrite;

  @Mixin private SeedOption seed;

  /** Refuses bad options before Spark starts. */
  void check() {}

  /** Stages the command's files, fills in the run's summary, and returns the closing lines. */
  abstract List<String> execute(SparkSession spark, Run run, OutputFolder output)
      throws IOException;

  final long seed() {
    return seed.value;
  }

  final Console console() {
    return Console.of(spec);
  }

  @Override
  public final Integer call() throws IOException {
    check();
    Run run = new Run(spec.name(), console()::note);
    run.summary().put("seed", seed());
    try (Session session = new Session(spec.name());
        OutputFolder output =
            OutputFolder.open(
                Folder.at(session.hadoop(), out),
                overwrite ? IfPresent.REPLACE : IfPresent.REFUSE,
                session.runId())) {
      SparkSession spark = session.spark();
      run.startPhase();
      List<String> closing = execute(spark, run, output);
      run.publish(output);
      console().close(closing, output.root());
    }
    return 0;
  }
}
