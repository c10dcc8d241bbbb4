package io.shortlist.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The peer in reading, which also writes the logs in other forms. */
final class DuckDb {
  private DuckDb() {}

  /** Seconds to sum a log's repeated pairs, number its items and group its rows by request. */
  static double group(Path log) {
    return seconds(
        List.of(
            "create table pairs as select request, item, sum(score) score from %s group by all"
                .formatted(table(log)),
            "create table items as select item, row_number() over (order by item)::int number from (select distinct item from pairs)",
            "create table requests as select request, list(number), list(score::double) from pairs join items using (item) group by request"));
  }

  /** Writes a log's rows in the format that the copy's name implies. */
  static void copy(Path log, boolean shuffled, Path copy) {
    seconds(
        List.of(
            "copy (select request, item, score from %s %s) to %s"
                .formatted(
                    table(log),
                    shuffled ? "order by hash(request, item)" : "",
                    literal(copy.toString()))));
  }

  /** In a fresh database, with as many threads as Spark has. */
  private static double seconds(List<String> statements) {
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement()) {
      statement.execute("set threads = " + Runtime.getRuntime().availableProcessors());
      long started = System.nanoTime();
      for (String sql : statements) {
        statement.execute(sql);
      }
      return (System.nanoTime() - started) / 1e9;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String table(Path log) {
    return Files.isDirectory(log)
        ? "read_csv(%s)".formatted(literal(log + "/part-*"))
        : literal(log.toString());
  }

  private static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
