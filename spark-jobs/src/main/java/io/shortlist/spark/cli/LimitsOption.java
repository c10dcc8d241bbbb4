package io.shortlist.spark.cli;

import io.shortlist.spark.job.PickRuleSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Limits on what one request may pick together. */
final class LimitsOption {
  @Option(
      names = "--limits",
      paramLabel = "FILE",
      order = 200,
      description = "Columns item,group,limit: a request picks at most limit items of a group.")
  private @Nullable String path;

  PickRuleSource limits() {
    return PickRuleSource.inFile(path);
  }
}
