package io.shortlist.spark.cli;

import io.shortlist.prep.cluster.Engine;
import picocli.CommandLine.Option;

/** Where the passes run. */
final class EngineOption {
  @Option(
      names = "--engine",
      paramLabel = "E",
      order = 300,
      description =
          "auto (default), spark (every pass on executors) or driver (inputs that fit its memory).")
  Engine value = Engine.AUTO;
}
