package io.shortlist.bench;

import io.shortlist.bench.Bench.Clicks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    double load = readTime(bench, "--objectives", prepared);
    Tables.row("Prepared objectives | %.1f | | %.2f× our CSV", load, load / plain);
    if (clicks == Clicks.MEDIUM) {
      againstSparksReaders(bench, bench.copy(clicks, "log.parquet"), bench.orc(clicks));
    }
  }

  /** Spark's reader is reached by a query that names the file itself. */
  private static void againstSparksReaders(Bench bench, Path parquet, Path orc) {
    Map<String, List<Object>> routes = new LinkedHashMap<>();
    routes.put("Parquet", List.of("--log", parquet));
    routes.put("ORC", List.of("--log", orc));
    routes.put(
        "Parquet as the view of a query", List.of("--log", parquet, "--sql", "select * from log"));
    routes.put(
        "Parquet by Spark's reader", List.of("--sql", "select * from parquet.`" + parquet + "`"));
    routes.put("ORC by Spark's reader", List.of("--sql", "select * from orc.`" + orc + "`"));
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      routes.forEach(
          (name, input) ->
              times
                  .computeIfAbsent(name, key -> new ArrayList<>())
                  .add(bench.launcher().read(input.toArray()).seconds("read")));
    }
    double first = Tables.median(times.values().iterator().next(), seconds -> seconds);
    Tables.header("The same rows", "Seconds to read", "Against Parquet");
    times.forEach(
        (name, all) -> {
          double median = Tables.median(all, seconds -> seconds);
          Tables.row("%s | %.1f | %.2f×", name, median, median / first);
        });
  }

  private static double readTime(Bench bench, Object... input) {
    List<Double> loads =
        Stream.generate(() -> bench.launcher().read(input).seconds("read"))
            .limit(bench.repeats())
            .toList();
    return Tables.median(loads, seconds -> seconds);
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
