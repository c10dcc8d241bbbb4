package io.shortlist.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Gains over the most popular items on unseen requests, for the public logs. */
final class UnseenTable {
  private static final int SPLITS = 3;
  private static final List<Object> ROUGH = List.of("--gap", 0.001);
  private static final List<Object> UNTUNED = List.of("--algorithm", "replacement-greedy,polished");

  private UnseenTable() {}

  /** Each invoice is a request, in which every product scores 1. */
  static List<Object> retail(Path data) {
    return List.of(
        List.of("--log", data.resolve("online-retail"), "--score-column", "none"),
        List.of("--request-column", "InvoiceNo", "--item-column", "StockCode"));
  }

  static void print(Bench bench) {
    Path data = bench.data();
    if (data == null) {
      return;
    }
    Tables.header(
        "Log, model (size, picks)",
        "Popular is worth",
        "Recent popular",
        "Replacement-Greedy",
        "Plain optimum",
        "`--tune`");
    weekly(bench, data, "sum", 200, 3);
    weekly(bench, data, "coverage", 100, 1);
    split(bench, "MovieLens", data.resolve("movielens/ratings.csv"), "sum", 100, 5);
    split(bench, "MovieLens", data.resolve("movielens/ratings.csv"), "coverage", 20, 1);
    split(bench, "MovieTweetings", data.resolve("movietweetings/ratings.dat"), "sum", 200, 3);
    split(bench, "NFCorpus", data.resolve("qrels/nfcorpus-train.csv"), "coverage", 50, 1);
    split(bench, "Groceries", data.resolve("baskets/groceries.csv"), "sum", 30, 2);
  }

  private static void weekly(Bench bench, Path data, String model, int size, int picks) {
    List<Object> problem =
        List.of(retail(data), limits(model, size, picks), "--every", "7d", "--periods", 26);
    JsonNode recent = overall(bench, problem, "--algorithm", "popular", "--half-life", "14d");
    JsonNode plain = overall(bench, problem, UNTUNED);
    JsonNode tuned = overall(bench, problem, "--algorithm", "polished", "--tune");
    row(
        "Online Retail, `%s` (%d, %d)".formatted(model, size, picks),
        gain(List.of(recent.get(0))),
        List.of(plain.get(0)),
        List.of(plain.get(1)),
        List.of(tuned.get(0)));
  }

  private static JsonNode overall(Bench bench, List<Object> problem, Object... options) {
    return bench.launcher().run("backtest", problem, options).summary().path("overall");
  }

  private static void split(Bench bench, String name, Path log, String model, int size, int picks) {
    List<JsonNode> greedy = new ArrayList<>();
    List<JsonNode> plain = new ArrayList<>();
    List<JsonNode> tuned = new ArrayList<>();
    List<Object> untimed = name.startsWith("Movie") ? List.of("--time-column", "none") : List.of();
    for (int seed = 1; seed <= SPLITS; seed++) {
      List<Object> problem =
          List.of(
              "--log", log, untimed, limits(model, size, picks), "--holdout", 0.3, "--seed", seed);
      JsonNode compared = bench.launcher().run("compare", problem, UNTUNED).summary();
      greedy.add(compared.at("/results/0/heldOut"));
      plain.add(compared.at("/results/1/heldOut"));
      tuned.add(bench.launcher().run("solve", problem, "--tune").summary().path("heldOut"));
    }
    row("%s, `%s` (%d, %d)".formatted(name, model, size, picks), "", greedy, plain, tuned);
  }

  private static List<Object> limits(String model, int size, int picks) {
    return List.of("--model", model, "--size", size, "--picks", picks, ROUGH);
  }

  private static void row(
      String name,
      String recent,
      List<JsonNode> greedy,
      List<JsonNode> plain,
      List<JsonNode> tuned) {
    double popular = mean(tuned, "popularValue");
    Tables.row(
        "%s | %.3f | %s | %s | %s | %s ± %.1f%%",
        name,
        popular,
        recent,
        gain(greedy),
        gain(plain),
        gain(tuned),
        100 * mean(tuned, "standardError") / popular);
  }

  private static String gain(List<JsonNode> figures) {
    double share = mean(figures, "value") / mean(figures, "popularValue") - 1;
    return String.format(Locale.ROOT, "%+.1f%%", 100 * share);
  }

  private static double mean(List<JsonNode> figures, String key) {
    return figures.stream().mapToDouble(one -> one.path(key).asDouble()).average().orElseThrow();
  }
}
