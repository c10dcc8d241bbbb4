package io.shortlist.spark.cli;

import io.shortlist.core.solve.Algorithm;
import io.shortlist.spark.job.SolveJob;
import io.shortlist.spark.job.SolvePlan;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of one solve, which nightly takes too. */
final class SolveOptions {
  /** For the help texts. */
  static final class AlgorithmNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Algorithm.values()).map(Algorithm::label).iterator();
    }
  }

  @Option(
      names = "--size",
      paramLabel = "L",
      order = -3,
      description = "How many items the catalog may hold.")
  private @Nullable Integer size;

  @Option(
      names = "--picks",
      required = true,
      paramLabel = "K",
      order = -2,
      description = "How many of them one request uses.")
  private int picks;

  @Option(
      names = "--algorithm",
      paramLabel = "A",
      order = 299,
      completionCandidates = AlgorithmNames.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: polished).")
  private Algorithm algorithm = Algorithm.POLISHED;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      order = 304,
      description = "Save progress there, and resume from it.")
  @Nullable String checkpoint;

  @Mixin PlanOptions shared = new PlanOptions();

  SolveJob job(Configuration hadoop, long seed, Console console) throws IOException {
    SolvePlan plan = shared.plan(hadoop, seed);
    plan.progress = new ProgressLine(console);
    return new SolveJob(plan, size, picks, algorithm, checkpoint);
  }
}
