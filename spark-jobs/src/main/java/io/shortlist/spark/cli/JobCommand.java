package io.shortlist.spark.cli;

import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder.IfPresent;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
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

  /** Refuses bad options before Spark starts, and returns what is to be done. */
  abstract CommandBody plan(Configuration hadoop) throws IOException;

  final long seed() {
    return seed.value;
  }

  final Console console() {
    return Console.of(spec);
  }

  @Override
  public final Integer call() throws IOException {
    RunRecord run = new RunRecord(spec.name(), console()::note);
    run.summary().put("seed", seed());
    try (Session session = new Session(spec.name())) {
      CommandBody work = plan(session.hadoop());
      Folder folder = Folder.at(session.hadoop(), out);
      IfPresent ifPresent = overwrite ? IfPresent.REPLACE : IfPresent.REFUSE;
      console().close(work.publish(session, run, folder, ifPresent), folder);
    }
    return 0;
  }
}
