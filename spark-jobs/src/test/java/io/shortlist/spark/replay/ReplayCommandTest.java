package io.shortlist.spark.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import io.shortlist.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command from a file to its output folder, on cases small enough to work out by hand. */
class ReplayCommandTest {
  @TempDir Path folder;
  private Path log;
  private Path out;

  /** By time the requests are worth 1, 2 | 4 | 8 + 16 when they may pick everything. */
  @BeforeEach
  void write() throws IOException {
    out = folder.resolve("out");
    log =
        Files.writeString(
            folder.resolve("log.csv"),
            """
            user,item,score,timestamp
            u4,a,8,2026-03-05T00:00:00Z
            u4,b,16,2026-03-05T00:00:00Z
            u2,b,2,2026-03-01T23:59:59Z
            u3,a,4,2026-03-02T00:00:00Z
            u1,a,1,2026-03-01T08:00:00Z
            """);
  }

  private Cli replay(Object... options) {
    return Cli.run("replay", "--log", log, "--out", out, List.of(options));
  }

  private List<Row> parquet(String name) {
    return TestSpark.session().read().parquet(out.resolve(name).toString()).collectAsList();
  }

  @Test
  void daysAreStepsInTheOrderOfTime() {
    Cli done = replay("--size", 5, "--picks", 2, "--batch", "day").succeeded();
    assertThat(done.err()).contains("--size 5 is more than the 2 items");
    List<Row> curve = parquet("curves.parquet");
    assertThat(curve).extracting(row -> row.<Long>getAs("requests")).containsExactly(2L, 3L, 4L);
    assertThat(curve)
        .extracting(row -> row.<Double>getAs("recentReward"))
        .containsExactly(1.5, 4.0, 24.0);
    assertThat(curve)
        .extracting(row -> row.<Double>getAs("meanReward"))
        .containsExactly(1.5, 7.0 / 3, 7.75);
    assertThat(curve.get(2).getTimestamp(curve.get(2).fieldIndex("time")).toInstant())
        .isEqualTo(Instant.parse("2026-03-05T00:00:00Z"));
    assertThat(parquet("results.parquet"))
        .extracting(row -> row.<Double>getAs("regret"))
        .containsExactly(0.0);
  }

  @Test
  void limitsBindTheRewardsAndTheCatalogInHindsight() throws IOException {
    Path limits =
        Files.writeString(folder.resolve("limits.csv"), "item,group,limit\na,g,1\nb,g,1\n");
    replay("--size", 2, "--picks", 2, "--limits", limits).succeeded();
    JsonNode row = Cli.summary(out).path("results").get(0);
    assertThat(row.path("meanReward").asDouble()).isEqualTo(23.0 / 4);
    assertThat(row.path("bestFixedValue").asDouble()).isCloseTo(23.0 / 4, within(1e-9));
    assertThat(row.path("alphaRegret").asDouble()).isCloseTo((0.399576 - 1) * 23 / 4, within(1e-5));
  }

  @Test
  void everyCombinationGetsARowAndTheReportItsCurves() throws IOException {
    replay(
            "--size",
            "1,2",
            "--picks",
            "1,2",
            "--policy",
            "ftrl-l2,random",
            "--learning-rate",
            "0.001,1",
            "--offline",
            "popular")
        .succeeded();
    JsonNode summary = Cli.summary(out);
    assertThat(summary.path("results")).hasSize(2 * 2 * 3);
    assertThat(summary.path("hindsight")).hasSize(2 * 2 * 2);
    for (JsonNode row : summary.path("results")) {
      int size = row.path("size").asInt();
      double best = size == 1 ? 18 : row.path("picks").asInt() == 1 ? 23 : 31;
      assertThat(row.path("largestCatalog").asInt()).isEqualTo(size);
      assertThat(row.path("regret").asDouble() + row.path("meanReward").asDouble())
          .isCloseTo(best / 4, within(1e-9));
      assertThat(row.path("bestFixedBound").asDouble()).isGreaterThanOrEqualTo(best / 4);
    }
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Reward with 1 item and 2 picks", "Mean reward against catalog size");
  }

  @Test
  void eachRunSamplesItsOwnSequenceAndIsMeasuredAgainstIt() {
    replay("--size", 2, "--picks", 2, "--sample", 50, "--runs", 3, "--policy", "oga,random")
        .succeeded();
    JsonNode summary = Cli.summary(out);
    assertThat(summary.path("objectives").asInt()).isEqualTo(4);
    assertThat(summary.path("steps").asInt()).isEqualTo(50);
    assertThat(summary.path("results"))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.path("standardDeviation").asDouble()).isPositive();
              assertThat(row.path("regret").asDouble()).isCloseTo(0, within(1e-9));
            });
  }

  @Test
  void longBatchesAreSpreadOverPartitions() {
    replay("--size", 1, "--picks", 1, "--sample", 200_000, "--batch", 100_000, "--runs", 1)
        .succeeded();
    // The first batch shows that b is worth (2 + 16) / 4 and a only (1 + 4 + 8) / 4.
    assertThat(Cli.summary(out).path("results").get(0).path("bestFixedValue").asDouble())
        .isCloseTo(4.5, within(0.1));
    assertThat(parquet("curves.parquet"))
        .extracting(row -> row.<Long>getAs("requests"))
        .containsExactly(100_000L, 200_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "--batch 0, --batch is \"0\"",
    "--batch week, hour or day",
    "--runs 0, --runs is 0",
    "--sample 0, --sample is 0",
    "--sample 5 --batch day, no time",
    "--budget 10, replay cannot honour --budget",
    "--learning-rate -1, learning rate is -1",
    "--policy ftrl, cannot be \"ftrl\""
  })
  void badOptionsAreRefused(String options, String message) {
    replay("--size", 1, "--picks", 1, List.of(options.split(" "))).refused(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void batchesByTimeNeedATimeColumn() throws IOException {
    Files.writeString(log, "user,item\nu1,a\n");
    replay("--size", 1, "--picks", 1, "--batch", "hour").refused("--time-column");
    assertThat(out).doesNotExist();
  }
}
