package io.shortlist.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Every algorithm on every row of the reference data, at its defaults. */
final class AlgorithmTable {
  /** The others are set against the first. */
  private static final List<String> ALGORITHMS =
      List.of(
          "exact",
          "polished",
          "replacement-greedy",
          "local-search",
          "distributed",
          "streaming",
          "pipage",
          "continuous",
          "one-stage",
          "popular",
          "random");

  private AlgorithmTable() {}

  static void print(Bench bench) throws IOException {
    Path data = bench.data();
    if (data == null) {
      return;
    }
    Tables.header(
        Stream.concat(Stream.of("Data", "Size, picks", "Bound"), ALGORITHMS.stream())
            .toArray(String[]::new));
    List<String> lines = Files.readAllLines(data.resolve("reference.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Path file = data.resolve(cells[2]);
      if (cells[1].equals("pmedian")) {
        PMedian problem = PMedian.ofGraph(file);
        Path log = problem.asLog(bench.launcher().scratch("pmedian.csv"));
        row(bench, cells, List.of("--log", log, "--model", "best"), problem::totalDistance);
      } else if (cells[1].equals("objectives")) {
        Path items = file.resolveSibling(cells[0] + ".items.csv");
        row(bench, cells, List.of("--objectives", file, "--items", items), value -> value);
      } else {
        List<?> items = cells[3].isEmpty() ? List.of() : List.of("--items", data.resolve(cells[3]));
        row(bench, cells, List.of("--log", file, "--model", cells[1], items), value -> value);
      }
    }
  }

  /** Values are shown, and compared, in the problem's own measure. */
  private static void row(Bench bench, String[] cells, List<?> input, DoubleUnaryOperator measure) {
    List<Object> problem = List.of(input, "--size", cells[4], "--picks", cells[5]);
    JsonNode results =
        bench
            .launcher()
            .run("compare", problem, "--algorithm", String.join(",", ALGORITHMS))
            .summary()
            .path("results");
    double best = measure.applyAsDouble(results.path(0).path("value").asDouble());
    List<String> row = new ArrayList<>();
    row.add(against(measure.applyAsDouble(results.path(0).path("upperBound").asDouble()), best));
    row.add(String.format(Locale.ROOT, "%.6g", best));
    for (int index = 1; index < ALGORITHMS.size(); index++) {
      row.add(against(measure.applyAsDouble(results.path(index).path("value").asDouble()), best));
    }
    Tables.row("%s | %s, %s | %s", cells[0], cells[4], cells[5], String.join(" | ", row));
  }

  /** The difference in percent, or an equals sign. */
  static String against(double value, double reference) {
    double percent = 100 * (value / reference - 1);
    String format = Math.abs(percent) < 0.01 ? "%+.4f%%" : "%+.2f%%";
    return Math.abs(percent) < 2e-7 ? "=" : String.format(Locale.ROOT, format, percent);
  }
}
