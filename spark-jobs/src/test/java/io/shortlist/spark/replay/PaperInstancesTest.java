package io.shortlist.spark.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The instances published with the paper, whose optima are known. */
class PaperInstancesTest {
  @TempDir Path out;

  /** Each policy's mean reward over five runs at the best rate of the paper's grid. */
  private Map<String, Double> best(String name, int size, int picks, double optimum) {
    String data = System.getProperty("shortlist.data", "");
    assumeFalse(data.isEmpty(), "shortlist.data is not set");
    Cli.run(
            "replay",
            List.of("--objectives", Path.of(data, "paper", name + ".jsonl")),
            List.of("--items", Path.of(data, "paper", name + ".items.csv")),
            List.of("--size", size, "--picks", picks, "--runs", 5, "--out", out),
            List.of("--policy", "oga,ftrl-l2,ftrl-entropy,one-stage"),
            List.of("--learning-rate", "0.0001,0.001,0.01,0.1,1,10"))
        .succeeded();
    Map<String, Double> best = new HashMap<>();
    for (JsonNode row : Cli.summary(out).path("results")) {
      assertThat(row.path("largestCatalog").asInt()).isEqualTo(size);
      assertThat(row.path("bestFixedValue").asDouble()).isCloseTo(optimum, within(1e-6));
      best.merge(row.path("policy").asText(), row.path("meanReward").asDouble(), Math::max);
    }
    return best;
  }

  private static List<Double> twoStage(Map<String, Double> best) {
    return List.of(best.get("oga"), best.get("ftrl-l2"), best.get("ftrl-entropy"));
  }

  @Test
  void coverage() {
    Map<String, Double> best = best("coverage", 20, 1, 100);
    assertThat(best.get("oga")).isGreaterThanOrEqualTo(Math.max(80, 1.5 * best.get("one-stage")));
  }

  @Test
  void influence() {
    assertThat(twoStage(best("influence", 8, 3, 8.01)))
        .allMatch(reward -> reward >= 6.7)
        .anyMatch(reward -> reward >= 7.1);
  }

  @Test
  void teamFormation() {
    assertThat(twoStage(best("teamformation", 8, 4, 400))).anyMatch(reward -> reward >= 388);
  }
}
