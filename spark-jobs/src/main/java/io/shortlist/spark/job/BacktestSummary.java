package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.spark.output.Json;
import java.util.Arrays;
import java.util.List;

/** One case of a backtest over all its periods, each of which counts once. */
final class BacktestSummary {
  private BacktestSummary() {}

  /** The standard error takes the periods as independent draws, which neighbours are not quite. */
  static ObjectNode of(ObjectNode node, List<JsonNode> rows) {
    double[] differences = rows.stream().mapToDouble(BacktestSummary::difference).toArray();
    double mean = Arrays.stream(differences).average().orElseThrow();
    double squares = Arrays.stream(differences).map(one -> (one - mean) * (one - mean)).sum();
    double deviation = Math.sqrt(squares / (rows.size() - 1));
    node.put("periods", rows.size())
        .put("periodsWon", Arrays.stream(differences).filter(one -> one > 0).count())
        .put("requests", rows.stream().mapToLong(row -> row.path("requests").asLong()).sum())
        .put("value", mean(rows, "value"))
        .put("popularValue", mean(rows, "popularValue"));
    Json.put(node, "standardDeviation", deviation);
    Json.put(
        node,
        "standardError",
        rows.size() > 1
            ? deviation / Math.sqrt(rows.size())
            : rows.get(0).path("standardError").asDouble(Double.NaN));
    Json.put(node, "changes", mean(rows.subList(1, rows.size()), "changes"));
    return node;
  }

  private static double difference(JsonNode row) {
    return row.path("value").asDouble() - row.path("popularValue").asDouble();
  }

  private static double mean(List<JsonNode> rows, String key) {
    return rows.stream().mapToDouble(row -> row.path(key).asDouble()).average().orElse(Double.NaN);
  }
}
