package io.shortlist.bench;

import io.shortlist.bench.Bench.Clicks;
import io.shortlist.bench.Launcher.Run;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Solves one half of a log, then the other half cold, warm, and with a limit on changes. */
final class WarmStart {
  private WarmStart() {}

  static void measure(Bench bench) throws IOException {
    Launcher launcher = bench.launcher();
    Path yesterday = half(bench, 0);
    Path today = half(bench, 1);
    Path previous = launcher.scratch("previous");
    Tables.header("Model", "Start", "Passes", "New items", "Value", "Gap");
    for (String model : List.of("sum", "coverage")) {
      List<Object> budget = List.of("--model", model, "--size", 2000, "--picks", 3, "--gap", 0.001);
      launcher.runInto(previous, List.of("solve", "--log", yesterday, budget));
      List<Object> problem = List.of("--log", today, budget);
      row(model, "cold", launcher.run("solve", problem));
      row(model, "warm", launcher.run("solve", problem, "--previous", previous));
      for (int changes : new int[] {50, 10, 0}) {
        row(
            model,
            "--max-changes " + changes,
            launcher.run("solve", problem, "--previous", previous, "--max-changes", changes));
      }
    }
  }

  private static void row(String model, String start, Run run) {
    Tables.row(
        "%s | %s | %.0f | %s | %.5f | %.3f%%",
        model,
        start,
        run.number("passes"),
        run.summary().has("added") ? run.summary().path("added").size() : "",
        run.number("value"),
        100 * run.number("gap"));
  }

  /** The requests whose id has an even, or an odd, hash. */
  private static Path half(Bench bench, int parity) throws IOException {
    Path half = bench.launcher().scratch("half-" + parity + ".csv");
    try (BufferedWriter out = Files.newBufferedWriter(half);
        Stream<Path> files = Files.walk(bench.log(Clicks.MEDIUM))) {
      out.write("request,item,score\n");
      for (Path file : files.filter(WarmStart::isLog).sorted().toList()) {
        for (String line : Files.readAllLines(file)) {
          String[] cells = line.split(",", -1);
          if (!cells[0].equals("request") && (cells[0].hashCode() & 1) == parity) {
            out.write(cells[0] + "," + cells[1] + "," + cells[2] + "\n");
          }
        }
      }
    }
    return half;
  }

  private static boolean isLog(Path file) {
    return file.toString().endsWith(".csv") && !file.endsWith("items.csv");
  }
}
