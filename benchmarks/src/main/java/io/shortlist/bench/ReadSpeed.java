package io.shortlist.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The time to read a log into objectives, beside DuckDB's to bring it into the same shape. */
final class ReadSpeed {
  private static final List<String> GROUPING =
      List.of(
          "create table pairs as select request, item, sum(score) score from LOG group by all",
          "create table items as select item, row_number() over (order by item)::int number from (select distinct item from pairs)",
          "create table requests as select request, list(number), list(score::double) from pairs join items using (item) group by request");

  private ReadSpeed() {}

  static void againstDuckDb(Bench bench, Bench.Clicks clicks) throws SQLException {
    Path log = bench.log(clicks);
    String csv = Files.isDirectory(log) ? log + "/*.csv" : log.toString();
    String rows = "select request, item, score from " + literal(csv);
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("CSV", csv);
    forms.put(
        "CSV, rows shuffled",
        copy(bench, clicks, rows + " order by hash(request, item)", "shuffled.csv"));
    forms.put("CSV in one gzip file", copy(bench, clicks, rows, "log.csv.gz"));
    forms.put("Parquet", copy(bench, clicks, rows, "log.parquet"));
    forms.put(
        "Parquet, rows shuffled",
        copy(bench, clicks, rows + " order by hash(request, item)", "shuffled.parquet"));
    Tables.header("Seconds to read the " + clicks.label + " log", "Shortlist", "DuckDB", "Ratio");
    double plain = 0;
    for (Map.Entry<String, String> form : forms.entrySet()) {
      List<double[]> pairs = new ArrayList<>();
      for (int repeat = 0; repeat < bench.repeats(); repeat++) {
        pairs.add(
            new double[] {
              read(bench, "--log", form.getValue()), duckDb(GROUPING, form.getValue())
            });
      }
      double ours = Tables.median(pairs, pair -> pair[0]);
      double theirs = Tables.median(pairs, pair -> pair[1]);
      plain = plain == 0 ? ours : plain;
      Tables.row("%s | %.1f | %.1f | %.2f×", form.getKey(), ours, theirs, ours / theirs);
    }
    Path prepared = bench.launcher().scratch("prepared");
    bench.launcher().runInto(prepared, List.of("prepare", "--log", csv));
    List<Double> loads =
        Stream.generate(() -> read(bench, "--objectives", prepared.toString()))
            .limit(bench.repeats())
            .toList();
    double load = Tables.median(loads, seconds -> seconds);
    Tables.row("Prepared objectives | %.1f | | %.2f× our CSV", load, load / plain);
  }

  private static double read(Bench bench, String option, String path) {
    return bench
        .launcher()
        .run("solve", List.of(option, path, "--size", 10, "--picks", 3), "--algorithm", "random")
        .seconds("read");
  }

  private static String copy(Bench bench, Bench.Clicks clicks, String query, String name)
      throws SQLException {
    String file = bench.launcher().scratch(clicks.label + "-" + name).toString();
    duckDb(List.of("copy (" + query + ") to LOG"), file);
    return file;
  }

  /** Seconds for the statements in a fresh database, with as many threads as Spark has. */
  private static double duckDb(List<String> statements, String log) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement()) {
      statement.execute("set threads = " + Runtime.getRuntime().availableProcessors());
      long started = System.nanoTime();
      for (String sql : statements) {
        int place = sql.lastIndexOf("LOG");
        statement.execute(
            place < 0
                ? sql
                : sql.substring(0, place) + literal(log) + sql.substring(place + "LOG".length()));
      }
      return (System.nanoTime() - started) / 1e9;
    }
  }

  private static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
