package io.shortlist.spark;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.option.Choices;
import io.shortlist.spark.job.PickRuleSource;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.SolvePlan;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.output.OutputFolder.IfPresent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The settings that {@link Solve}, {@link Evaluate} and {@link Backtest} share. Each is the command
 * line's option of the same name. An action is for one thread.
 *
 * @param <A> the action itself, so that calls chain
 */
public abstract sealed class Action<A extends Action<A>> permits Solve, Evaluate, Backtest {
  final SparkSession spark;
  final SolvePlan plan = new SolvePlan();
  int picks;
  private @Nullable String out;
  private IfPresent ifPresent = IfPresent.REFUSE;

  Action(SparkSession spark) {
    this.spark = spark;
  }

  abstract A self();

  /** How many items of the catalog one request uses. Required. */
  public A picks(int count) {
    picks = count;
    return self();
  }

  /** Limits picks by a file with the columns item, group and limit. Replaces any other limits. */
  public A limits(String path) {
    plan.limits = PickRuleSource.inFile(path);
    return self();
  }

  /** Limits picks by any matroid. Replaces any other limits. */
  public A limits(Independence test) {
    plan.limits = PickRuleSource.tested(test);
    return self();
  }

  /** Plans for each of a request's items being unwanted with this probability. */
  public A dropout(double rate) {
    plan.unseen.dropout = rate;
    return self();
  }

  /** Cuts scores down to this quantile of them. */
  public A scoreCeiling(double quantile) {
    plan.unseen.scoreCeiling = quantile;
    return self();
  }

  /** Where the passes run: auto (the default), spark or driver. */
  public A engine(String name) {
    plan.engine = Choices.named(Engine.class, "--engine", name);
    return self();
  }

  /** Also publishes an output folder, as the command does. */
  public A out(String folder) {
    out = folder;
    return self();
  }

  /** Lets the output folder replace an earlier one. */
  public A overwrite() {
    ifPresent = IfPresent.REPLACE;
    return self();
  }

  /** A job that stages its files if there is somewhere to put them. */
  interface Body<R> {
    R run(RunRecord run, @Nullable OutputFolder output) throws IOException;
  }

  final <R> R perform(String command, Body<R> body) {
    RunRecord run = new RunRecord(command, LoggerFactory.getLogger(Shortlist.class)::info);
    try {
      if (out == null) {
        return body.run(run, null);
      }
      Folder folder = Folder.at(DataFiles.settings(spark), out);
      try (OutputFolder output =
          OutputFolder.open(folder, ifPresent, UUID.randomUUID().toString())) {
        R result = body.run(run, output);
        run.publish(output);
        return result;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them
      BadInputException cause = ExceptionUtils.throwableOfType(e, BadInputException.class);
      if (cause != null) {
        throw cause;
      }
      throw e;
    }
  }
}
