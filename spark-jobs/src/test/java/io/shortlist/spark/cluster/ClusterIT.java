package io.shortlist.spark.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Child;
import io.shortlist.spark.Cli;
import io.shortlist.spark.Shop;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.output.Releases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input, checkpoint and output on HDFS, the work on a standalone cluster, and faults in both. */
class ClusterIT {
  private static final int ITERATIONS = 30;

  @TempDir static Path temp;
  private static MiniDFSCluster hdfs;
  private static Standalone spark;
  private static Folder root;
  private static List<String> unbroken;

  @BeforeAll
  static void start() throws Exception {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build();
    root = Folder.at(new Configuration(), hdfs.getURI() + "/data");
    root.write("log.csv", Shop.random(1, 3000, 400, 10).csv());
    root.write("small.csv", Shop.small(1).csv());
    spark = new Standalone(temp);
    spark.start();
    Cli.run(solve("unbroken"), "--engine", "driver").succeeded();
    unbroken = outcome("unbroken");
    assertThat(unbroken).endsWith(Integer.toString(ITERATIONS));
  }

  @AfterAll
  static void stop() {
    if (spark != null) {
      spark.close();
    }
    if (hdfs != null) {
      hdfs.close();
    }
  }

  /** A problem whose ascent runs to its iteration limit, which leaves time to do harm. */
  private static List<Object> solve(String out) {
    return List.of(
        List.of("solve", "--log", root.child("log.csv"), "--model", "coverage", "--picks", 2),
        List.of("--size", 40, "--gap", 0, "--max-iterations", ITERATIONS),
        List.of("--out", root.child(out)));
  }

  private static Child submit(String out) throws IOException {
    return spark.submit(
        solve(out), "--engine", "spark", "--checkpoint", root.child(out + "-state"));
  }

  private static List<String> outcome(String out) throws IOException {
    Folder folder = root.child(out);
    assertThat(folder.has("_SUCCESS")).isTrue();
    JsonNode summary = OutputFolder.summaryOf(folder).orElseThrow();
    return List.of(
        new String(folder.read("catalog.csv"), UTF_8),
        summary.path("value").asText(),
        summary.path("upperBound").asText(),
        summary.path("iterations").asText());
  }

  /** The first iteration is always saved. Whether a later one is depends on the machine. */
  private static void awaitCheckpoint(Child driver, String out) throws Exception {
    Folder state = root.child(out + "-state");
    String first = "state-000000001.checkpoint";
    driver.await(() -> state.has(first) && hdfs.getFileSystem().isFileClosed(state.resolve(first)));
  }

  @Test
  void theClusterFindsTheCatalogOfASingleProcessThoughAnExecutorIsKilled() throws Exception {
    try (Child driver = submit("executor")) {
      awaitCheckpoint(driver, "executor");
      assertThat(spark.executors()).hasSize(2);
      assertThat(spark.executors().get(0).destroyForcibly()).isTrue();
      assertThat(driver.result().succeeded().err()).contains("Lost executor");
    }
    assertThat(outcome("executor")).isEqualTo(unbroken);
  }

  @Test
  void aKilledDriverResumes() throws Exception {
    try (Child driver = submit("driver")) {
      awaitCheckpoint(driver, "driver");
    }
    assertThat(root.has("driver")).isFalse();

    try (Child driver = submit("driver")) {
      assertThat(driver.result().succeeded().err())
          .contains("Resuming")
          .doesNotContain("iteration 1 ");
    }
    assertThat(outcome("driver")).isEqualTo(unbroken);
  }

  /** Each larger quota on the number of files lets publishing get one step further. */
  @Test
  void runningOutOfQuotaWhilePublishingKeepsTheLastGoodOutput() throws IOException {
    Folder out = root.child("quota");
    List<Object> job =
        List.of("solve", "--log", root.child("small.csv"), "--picks", 1, "--out", out, "--size");
    Cli.run(job, 2).succeeded();
    List<String> good = outcome("quota");
    List<String> files = out.names();

    String failures = "";
    for (int quota = files.size() + 2; ; quota++) {
      hdfs.getFileSystem().setQuota(out.path(), quota, HdfsConstants.QUOTA_DONT_SET);
      Cli run = Cli.run(job, 3, "--overwrite");
      assertThat(out.names()).isEqualTo(files);
      if (run.status() == 0) {
        break;
      }
      assertThat(outcome("quota")).isEqualTo(good);
      assertThat(run.err()).contains("quota");
      failures += run.status();
    }
    assertThat(failures).contains("11111");
    assertThat(outcome("quota")).isNotEqualTo(good);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hdfs", "webhdfs"})
  void thePointerIsNeverMissingWhileItMoves(String scheme) throws Exception {
    NameNode server = hdfs.getNameNode();
    int port =
        (scheme.equals("hdfs") ? server.getNameNodeAddress() : server.getHttpAddress()).getPort();
    Folder nights =
        Folder.at(new Configuration(), "%s://127.0.0.1:%d/data/%1$s".formatted(scheme, port));
    for (String date : List.of("2026-03-01", "2026-03-02")) {
      List<Object> job = List.of("--size", 3, "--picks", 2, "--date", date, "--out", nights);
      Cli.run("nightly", "--log", root.child("small.csv"), job).succeeded();
      assertThat(Releases.latest(nights).orElseThrow().path()).isEqualTo(nights.resolve(date));
    }
    FutureTask<Void> moves =
        new FutureTask<>(
            () -> {
              try (Releases releases = Releases.open(nights)) {
                for (int move = 0; move < 30; move++) {
                  releases.promote(nights.child("2026-03-0" + (1 + move % 2)));
                }
              }
              return null;
            });
    new Thread(moves).start();
    while (!moves.isDone()) {
      assertThat(root.files().getFileStatus(root.child(scheme).resolve("LATEST")).getLen())
          .isEqualTo("2026-03-01\n".length());
    }
    moves.get();
    assertThat(nights.names()).containsExactly("2026-03-01", "2026-03-02", "LATEST");
  }
}
