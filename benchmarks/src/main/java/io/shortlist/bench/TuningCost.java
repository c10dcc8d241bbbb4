package io.shortlist.bench;

import io.shortlist.bench.Bench.Clicks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What tuning and a backtest cost beside a plain solve, whole process. */
final class TuningCost {
  private TuningCost() {}

  static void measure(Bench bench) {
    Tables.header("Whole process", "Plain solve", "This run", "Ratio");
    Path data = bench.data();
    if (data != null) {
      List<Object> retail = List.of(UnseenTable.retail(data), "--size", 200, "--picks", 3);
      row(bench, "Online Retail, `--tune`", retail, "solve", "--tune");
      row(
          bench,
          "Online Retail, `backtest` of 26 weeks",
          retail,
          "backtest",
          "--every",
          "7d",
          "--periods",
          26,
          "--algorithm",
          "polished");
    }
    row(bench, "1M requests, `--tune`", bench.problem(Clicks.MEDIUM), "solve", "--tune");
  }

  private static void row(
      Bench bench, String name, List<Object> problem, String command, Object... options) {
    List<Double> plain = new ArrayList<>();
    List<Double> more = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      plain.add(bench.launcher().run("solve", problem).process());
      more.add(bench.launcher().run(command, problem, options).process());
    }
    double base = Tables.median(plain, seconds -> seconds);
    double whole = Tables.median(more, seconds -> seconds);
    Tables.row("%s | %.1f s | %.1f s | %.1f×", name, base, whole, whole / base);
  }
}
