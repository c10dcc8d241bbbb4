package io.shortlist.spark.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.online.Curve;
import io.shortlist.core.online.PolicyVariant;
import io.shortlist.core.online.Schedule;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a replay into its summary, its Parquet files and the curves of its report.
 *
 * @param stepTimes when each step's period begins; empty unless batches are by time
 */
record ReplayOutput(List<Curve> curves, List<Hindsight> hindsight, List<Long> stepTimes) {
  private static final int REWARD_POINTS = 250;
  private static final int CHANGE_POINTS = 40;
  private static final String VARIANT_COLUMNS =
      """
      required binary policy (UTF8); optional double learningRate;
      required int32 size; required int32 picks;
      optional double meanReward; optional double standardDeviation;
      optional double changesPerStep;
      """;
  private static final String RESULT_COLUMNS =
      """
      required boolean rewardExact; required boolean bestRate;
      required double bestFixedValue; optional double bestFixedBound;
      required double regret; optional double regretBound;
      required double alpha; required double alphaRegret; optional double alphaRegretBound;
      required int32 largestCatalog; required double secondsPerStep;
      """;
  private static final String CURVE_COLUMNS =
      """
      required int64 step; required int64 requests; optional int64 time (TIMESTAMP_MILLIS);
      optional double recentReward;
      """;

  /** Returns the rows of {@code results}. */
  List<JsonNode> stage(RunRecord run, Folder folder) throws IOException {
    List<JsonNode> results = new ArrayList<>();
    ArrayNode charted = run.details().putArray("curves");
    for (Curve curve : curves) {
      boolean best = curve.variant().equals(bestRate(curve.variant()));
      results.add(result(curve).put("bestRate", best));
      if (best) {
        charted.add(thinned(curve));
      }
    }
    run.summary().put("valueExact", curves.stream().allMatch(Curve::exact));
    run.summary().putArray("results").addAll(results);
    ArrayNode offline = run.summary().putArray("hindsight");
    for (Hindsight solved : hindsight) {
      ObjectNode row = offline.addObject().put("algorithm", solved.algorithm().label());
      row.put("size", solved.size()).put("picks", solved.picks()).put("value", solved.value());
      Json.put(row, "upperBound", solved.upperBound());
    }
    try (ParquetRows file =
        new ParquetRows(folder, "results.parquet", VARIANT_COLUMNS + RESULT_COLUMNS)) {
      for (JsonNode row : results) {
        file.write(row);
      }
    }
    try (ParquetRows file =
        new ParquetRows(folder, "curves.parquet", VARIANT_COLUMNS + CURVE_COLUMNS)) {
      for (Curve curve : curves) {
        for (int point = 0; point < curve.schedule().points(); point++) {
          file.write(point(curve, point));
        }
      }
    }
    return results;
  }

  /** Of the variants that differ from this one only in rate, the first with the highest reward. */
  private PolicyVariant bestRate(PolicyVariant variant) {
    return curves.stream()
        .filter(curve -> curve.variant().policy() == variant.policy())
        .filter(curve -> curve.variant().size() == variant.size())
        .filter(curve -> curve.variant().rule().picks() == variant.rule().picks())
        .max(Comparator.comparingDouble(Curve::meanReward))
        .orElseThrow()
        .variant();
  }

  private static ObjectNode named(PolicyVariant variant) {
    return Json.object()
        .put("policy", variant.policy().label())
        .put("learningRate", variant.learningRate())
        .put("size", variant.size())
        .put("picks", variant.rule().picks());
  }

  private ObjectNode result(Curve curve) {
    List<Hindsight> fixed = hindsight.stream().filter(r -> r.isFor(curve.variant())).toList();
    double value = fixed.stream().mapToDouble(Hindsight::value).max().orElseThrow();
    double bound =
        fixed.stream()
            .mapToDouble(Hindsight::upperBound)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    double reward = curve.meanReward();
    double alpha = curve.variant().alpha();
    ObjectNode row = named(curve.variant());
    row.put("meanReward", reward).put("standardDeviation", curve.standardDeviation());
    row.put("rewardExact", curve.exact()).put("bestFixedValue", value);
    Json.put(row, "bestFixedBound", bound);
    row.put("regret", value - reward);
    Json.put(row, "regretBound", bound - reward);
    row.put("alpha", alpha).put("alphaRegret", alpha * value - reward);
    Json.put(row, "alphaRegretBound", alpha * bound - reward);
    return row.put("changesPerStep", curve.changesPerStep())
        .put("largestCatalog", curve.largestCatalog())
        .put("secondsPerStep", curve.secondsPerStep());
  }

  private ObjectNode point(Curve curve, int point) {
    long steps = curve.schedule().stepsAt(point);
    ObjectNode row = named(curve.variant()).put("step", steps);
    row.put("requests", curve.schedule().requestsIn(steps));
    row.put("time", stepTimes.isEmpty() ? null : stepTimes.get((int) steps - 1));
    Json.put(row, "meanReward", curve.meanReward(point));
    Json.put(row, "standardDeviation", curve.standardDeviation(point));
    Json.put(row, "recentReward", curve.recentReward(point));
    Json.put(row, "changesPerStep", curve.changesPerStep(point - 1, point));
    return row;
  }

  /** Changes vary much from step to step, so the report gets their means over longer stretches. */
  private static ObjectNode thinned(Curve curve) {
    Schedule schedule = curve.schedule();
    ObjectNode line = named(curve.variant());
    for (int point : evenlySpaced(schedule, REWARD_POINTS)) {
      line.withArray("requests").add(schedule.requestsIn(schedule.stepsAt(point)));
      line.withArray("mean").add(curve.meanReward(point));
      line.withArray("deviation").add(curve.standardDeviation(point));
    }
    int before = -1;
    for (int point : evenlySpaced(schedule, CHANGE_POINTS)) {
      line.withArray("changesAt").add(schedule.requestsIn(schedule.stepsAt(point)));
      line.withArray("changes").add(curve.changesPerStep(before, point));
      before = point;
    }
    return line;
  }

  private static int[] evenlySpaced(Schedule schedule, int most) {
    int count = Math.min(most, schedule.points());
    return IntStream.rangeClosed(1, count)
        .map(index -> index * schedule.points() / count - 1)
        .toArray();
  }
}
