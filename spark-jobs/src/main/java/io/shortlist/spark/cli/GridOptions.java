package io.shortlist.spark.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The sizes and picks of a command that tries every combination. */
final class GridOptions {
  @Option(
      names = "--size",
      split = ",",
      paramLabel = "L",
      order = -3,
      description = "The catalog sizes.")
  List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--picks",
      required = true,
      split = ",",
      paramLabel = "K",
      order = -2,
      description = "The numbers of items that one request uses.")
  List<Integer> picks = new ArrayList<>();
}
