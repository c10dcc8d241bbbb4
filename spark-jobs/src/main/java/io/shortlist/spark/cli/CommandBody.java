package io.shortlist.spark.cli;

import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** What a command does once its options have been checked. */
@FunctionalInterface
interface CommandBody {
  /** Stages the command's files, fills in the run's summary, and returns the closing lines. */
  List<String> execute(SparkSession spark, RunRecord run, OutputFolder output) throws IOException;

  /** Checks the folder, starts Spark, does the work and publishes it. */
  default List<String> publish(
      Session session, RunRecord run, Folder folder, OutputFolder.IfPresent ifPresent)
      throws IOException {
    try (OutputFolder output = OutputFolder.open(folder, ifPresent, session.runId())) {
      SparkSession spark = session.spark();
      run.startPhase();
      List<String> closing = execute(spark, run, output);
      run.publish(output);
      return closing;
    }
  }
}
