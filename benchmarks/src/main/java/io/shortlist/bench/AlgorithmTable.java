package io.shortlist.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Every algorithm on every row of the reference data, at its defaults. */
final class AlgorithmTable {
  private static final List<String> ALGORITHMS =
      List.of(
          "polished",
          "replacement-greedy",
          "pipage",
          "one-stage",
          "popular",
          "continuous",
          "random");

  private AlgorithmTable() {}

  static void print(Bench bench) throws IOException {
    Path data = bench.data();
    if (data == null) {
      return;
    }
    Tables.header(
        Stream.of(List.of("Data", "Size, picks", "Bound"), ALGORITHMS, List.of("exact"))
            .flatMap(List::stream)
            .toArray(String[]::new));
    List<String> lines = Files.readAllLines(data.resolve("reference.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      List<Object> problem =
          List.of(input(bench, data, cells), "--size", cells[4], "--picks", cells[5]);
      JsonNode results =
          bench
              .launcher()
              .run("compare", problem, "--algorithm", String.join(",", ALGORITHMS))
              .summary()
              .path("results");
      double polished = results.path(0).path("value").asDouble();
      List<String> row = new ArrayList<>();
      row.add(number(results.path(0).path("upperBound").asDouble()));
      row.add(number(polished));
      for (int index = 1; index < ALGORITHMS.size(); index++) {
        row.add(against(results.path(index).path("value").asDouble(), polished));
      }
      row.add(exact(bench, problem, polished));
      Tables.row("%s | %s, %s | %s", cells[0], cells[4], cells[5], String.join(" | ", row));
    }
  }

  private static List<Object> input(Bench bench, Path data, String[] cells) throws IOException {
    Path file = data.resolve(cells[2]);
    return switch (cells[1]) {
      case "objectives" ->
          List.of("--objectives", file, "--items", file.resolveSibling(cells[0] + ".items.csv"));
      case "pmedian" ->
          List.of(
              "--log",
              PMedian.asLog(file, bench.launcher().scratch("pmedian.csv")),
              "--model",
              "best");
      default ->
          List.of(
              List.of("--log", file, "--model", cells[1]),
              cells[3].isEmpty() ? List.of() : List.of("--items", data.resolve(cells[3])));
    };
  }

  private static String exact(Bench bench, List<Object> problem, double polished) {
    try {
      Launcher.Run run = bench.launcher().run("solve", problem, "--algorithm", "exact");
      boolean proven = run.summary().path("stopReason").asText().equals("gap");
      return proven ? against(run.number("value"), polished) : "out of time";
    } catch (Launcher.Refused tooLarge) {
      return "too large";
    }
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }

  private static String against(double value, double polished) {
    double percent = 100 * (value / polished - 1);
    String format = Math.abs(percent) < 0.01 ? "%+.4f%%" : "%+.2f%%";
    return Math.abs(percent) < 1e-7 ? "=" : String.format(Locale.ROOT, format, percent);
  }
}
