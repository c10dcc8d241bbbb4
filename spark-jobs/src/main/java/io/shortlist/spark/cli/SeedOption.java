package io.shortlist.spark.cli;

import io.shortlist.core.solve.SolverSettings;
import picocli.CommandLine.Option;

/** The seed of every random choice. */
final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 902,
      description = "The seed of all random choices (default: ${DEFAULT-VALUE}).")
  long value = SolverSettings.DEFAULT_SEED;
}
