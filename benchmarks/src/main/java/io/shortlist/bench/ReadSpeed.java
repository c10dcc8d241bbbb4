package io.shortlist.bench;

import io.shortlist.bench.Bench.Clicks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The time to read a log into objectives, beside DuckDB's to bring it into the same shape. */
final class ReadSpeed {
  private ReadSpeed() {}

  static void againstDuckDb(Bench bench, Clicks clicks) {
    Tables.header("Seconds to read the " + clicks.label + " log", "Shortlist", "DuckDB", "Ratio");
    double plain = row(bench, "CSV", bench.log(clicks));
    row(bench, "CSV, rows shuffled", bench.copy(clicks, "shuffled.csv"));
    if (clicks == Clicks.MEDIUM) {
      row(bench, "CSV in one gzip file", bench.copy(clicks, "log.csv.gz"));
    }
    row(bench, "Parquet", bench.copy(clicks, "log.parquet"));
    row(bench, "Parquet, rows shuffled", bench.copy(clicks, "shuffled.parquet"));
    Path prepared = bench.launcher().scratch("prepared");
    bench.launcher().runInto(prepared, List.of("prepare", "--log", bench.log(clicks)));
    List<Double> loads =
        Stream.generate(() -> bench.launcher().read("--objectives", prepared).seconds("read"))
            .limit(bench.repeats())
            .toList();
    double load = Tables.median(loads, seconds -> seconds);
    Tables.row("Prepared objectives | %.1f | | %.2f× our CSV", load, load / plain);
  }

  /** Returns our time. */
  private static double row(Bench bench, String name, Path log) {
    List<double[]> pairs = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      pairs.add(
          new double[] {bench.launcher().read("--log", log).seconds("read"), DuckDb.group(log)});
    }
    double ours = Tables.median(pairs, pair -> pair[0]);
    double theirs = Tables.median(pairs, pair -> pair[1]);
    Tables.row("%s | %.1f | %.1f | %.2f×", name, ours, theirs, ours / theirs);
    return ours;
  }
}
