package io.shortlist.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.spark.Child;
import io.shortlist.spark.Cli;
import io.shortlist.spark.Shop;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Lease;
import io.shortlist.spark.output.OutputFolder;
import io.shortlist.spark.output.Releases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar through spark-submit on YARN, with all files on HDFS. */
class YarnIT {
  private static final String DATE = "2026-03-01";

  @TempDir static Path temp;
  private static MiniDFSCluster hdfs;
  private static Yarn yarn;
  private static Folder root;

  @BeforeAll
  static void start() throws Exception {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build();
    root = Folder.at(new Configuration(), hdfs.getURI() + "/data");
    root.write("log.csv", Shop.random(1, 600, 80, 6).csv());
    root.write("bad.csv", Shop.small(5).csv() + "r0,i0,n/a\n");
    yarn = new Yarn(temp);
    yarn.start(hdfs.getURI());
    Cli.run(nightly("log.csv", "local")).succeeded();
  }

  @AfterAll
  static void stop() {
    if (yarn != null) {
      yarn.close();
    }
    if (hdfs != null) {
      hdfs.close();
    }
  }

  private static List<Object> nightly(String log, String out) {
    return List.of(
        List.of("nightly", "--log", root.child(log), "--date", DATE, "--out", root.child(out)),
        List.of("--model", "coverage", "--size", 10, "--picks", 2, "--max-iterations", 8),
        List.of("--engine", "spark", "--checkpoint", root.child(out + "-state")));
  }

  private static Cli run(String mode, Object... words) throws Exception {
    try (Child launcher = yarn.submit(mode, words)) {
      return launcher.result();
    }
  }

  private static byte[] served(String out) throws IOException {
    return Releases.latest(root.child(out)).orElseThrow().read("catalog.csv");
  }

  private static void assertPublishedAsLocally(Cli run, String out) throws Exception {
    assertThat(run.succeeded().out()).contains("A catalog of 10 items", "LATEST now names " + DATE);
    assertThat(served(out)).isEqualTo(served("local"));
    assertThat(root.child(out).names()).containsExactly(DATE, "LATEST");
  }

  @Test
  void inClientModeNightlyPublishesTheCatalogOfALocalRun() throws Exception {
    assertPublishedAsLocally(run("client", nightly("log.csv", "client")), "client");
  }

  /** Holding the dated folder's lease stops the first attempt just before it would publish. */
  @Test
  void aKilledDriverIsRetriedAndPublishesTheCatalogOfALocalRun() throws Exception {
    Folder nights = root.child("killed");
    Folder tonight = nights.child(DATE);
    try (Child launcher = yarn.submit("cluster", nightly("log.csv", "killed"))) {
      try (Lease held = Lease.on(tonight)) {
        launcher.await(() -> root.files().globStatus(tonight.resolve("*/summary.json")).length > 0);
        assertThat(yarn.containers("ApplicationMaster").filter(ProcessHandle::destroyForcibly))
            .hasSize(1);
        held.verify();
      }
      List<String> dead = nights.names().stream().filter(name -> name.contains("lease")).toList();

      // The retry must have its SparkContext, and so be running, while it still waits for the
      // lease.
      launcher.await(() -> isRunning(yarn.lastApplication(), 2));
      assertThat(nights.names()).containsAll(dead);
      for (String name : tonight.names()) {
        root.files().setTimes(tonight.resolve(name), 1, 1); // as if a minute had passed
      }
      root.files().setTimes(nights.resolve(dead.get(0)), 1, 1);

      Cli run = launcher.result();
      assertPublishedAsLocally(run, "killed");
      assertThat(run.err()).contains("Resuming from the checkpoint");
    }
    assertThat(yarn.lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
  }

  private static boolean isRunning(ApplicationReport application, int attempt) {
    return application.getYarnApplicationState() == YarnApplicationState.RUNNING
        && application.getCurrentApplicationAttemptId().getAttemptId() == attempt;
  }

  @Test
  void aRetriedDriverThatFindsItsWorkDoneSucceeds() throws Exception {
    Cli.run(nightly("log.csv", "done")).succeeded();
    Folder release = root.child("done").child(DATE);
    String id = OutputFolder.summaryOf(release).orElseThrow().path("runId").asText();

    Cli run = run("cluster", "--conf", "spark.shortlist.runId=" + id, nightly("log.csv", "done"));

    assertThat(run.succeeded().out()).contains("An earlier attempt of this run has finished.");
    assertThat(yarn.lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void badInputGivesTheSubmitterStatusTwoAndTheMessage(String mode) throws Exception {
    Cli run = run(mode, nightly("bad.csv", "bad"));

    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err().lines().reduce((first, second) -> second).orElseThrow())
        .startsWith("shortlist: ")
        .contains("bad.csv", "line 122");
    assertThat(root.child("bad").names()).isEmpty();
  }
}
