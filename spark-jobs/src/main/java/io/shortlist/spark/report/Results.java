package io.shortlist.spark.report;

import static io.shortlist.spark.report.Text.number;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.report.Chart.Stroke;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Result rows over sizes and picks, from compare or replay.
 *
 * @param nameKey the key that names a contender: an algorithm or a policy
 * @param valueKey the key of its score
 */
record Results(List<JsonNode> rows, String nameKey, String valueKey) {
  /** A row's size and picks, in words. */
  static String limits(JsonNode row) {
    return (Text.has(row, "size") ? Text.count(row, "size", "item") : "the budget")
        + " and "
        + Text.count(row, "picks", "pick");
  }

  /** NaN stands for an absent number, as the size is where a budget is the only limit. */
  Results where(String key, double value) {
    return with(rows.stream().filter(row -> Double.compare(number(row, key), value) == 0).toList());
  }

  Results at(double size, double picks) {
    return where("size", size).where("picks", picks);
  }

  Results named(String name) {
    return with(rows.stream().filter(row -> name(row).equals(name)).toList());
  }

  private Results with(List<JsonNode> kept) {
    return new Results(kept, nameKey, valueKey);
  }

  String name(JsonNode row) {
    return row.path(nameKey).asText("");
  }

  /** In order of first appearance, which also gives each its colour. */
  List<String> names() {
    return rows.stream().map(this::name).distinct().toList();
  }

  /** The distinct numbers under a key, ascending. */
  double[] values(String key) {
    return rows.stream()
        .mapToDouble(row -> number(row, key))
        .filter(Double::isFinite)
        .distinct()
        .sorted()
        .toArray();
  }

  double smallest(String key) {
    return Arrays.stream(values(key)).min().orElse(Double.NaN);
  }

  double largest(String key) {
    return Arrays.stream(values(key)).max().orElse(Double.NaN);
  }

  /** The rows of the largest size and, among those, of the most picks. */
  Results atLargestBudget() {
    Results sized = where("size", largest("size"));
    return sized.where("picks", sized.largest("picks"));
  }

  /** Highest score first; ties keep their order. */
  List<JsonNode> ranked() {
    return rows.stream()
        .sorted(Comparator.comparingDouble(row -> -row.path(valueKey).asDouble()))
        .toList();
  }

  /**
   * Charts the score against size for each number of picks, and against picks at the largest size.
   */
  void sweeps(Page page, String score, String referenceKey, String referenceLabel) {
    if (values("size").length > 1) {
      for (double picks : values("picks")) {
        page.chart(
            score + " against catalog size",
            "With up to " + Text.count(picks, "pick") + " for each request.",
            where("picks", picks).sweep("size", names(), score, referenceKey, referenceLabel));
      }
    }
    Results largest = where("size", largest("size"));
    if (largest.values("picks").length > 1) {
      page.chart(
          score + " against picks",
          "With a catalog of " + Text.count(largest("size"), "item") + ".",
          largest.sweep("picks", names(), score, referenceKey, referenceLabel));
    }
  }

  private Chart sweep(
      String axis, List<String> names, String score, String referenceKey, String referenceLabel) {
    double[] x = values(axis);
    Chart chart = new Chart(axis.equals("size") ? "Catalog size" : "Picks", x, score);
    for (String name : names) {
      Results own = named(name);
      double[] y = Arrays.stream(x).map(at -> own.where(axis, at).largest(valueKey)).toArray();
      chart.line(name, names.indexOf(name), Stroke.MARKED, y);
    }
    double[] reference =
        Arrays.stream(x).map(at -> where(axis, at).smallest(referenceKey)).toArray();
    return chart.line(referenceLabel, Chart.NEUTRAL, Stroke.DASHED, reference);
  }
}
