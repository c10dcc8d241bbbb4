package io.shortlist.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Dated runs and their pointer. Tastes move from a and b to c and d on the second day. */
class NightlyCommandTest extends CommandTest {
  @BeforeEach
  void writeDays() throws IOException {
    file("2026-03-01.csv", "user,item,score", "u1,a,2", "u2,b,1");
    file("2026-03-02.csv", "user,item,score", "u3,a,2", "u4,b,1", "u5,c,9", "u6,d,8");
  }

  private Cli night(int day, Object... more) {
    List<Object> budget = List.of("--size", 2, "--picks", 1, "--out", out);
    String logs = temp + "/{date}.csv";
    return Cli.run("nightly", "--log", logs, "--date", "2026-03-0" + day, budget, List.of(more));
  }

  private Path latest() throws IOException {
    return out.resolve(Files.readString(out.resolve("LATEST")).strip());
  }

  @Test
  void eachNightStartsFromTheLastAndReadsItsWindow() throws IOException {
    night(1, "--max-changes", 1).succeeded();
    assertThat(Cli.catalog(latest())).containsExactly("a", "b");

    Path checkpoints = temp.resolve("state");
    Cli second = night(2, "--days", 3, "--max-changes", 1, "--checkpoint", checkpoints);
    assertThat(second.succeeded().err()).contains("no log for 2026-02-28");
    assertThat(latest()).hasFileName("2026-03-02");
    assertThat(Cli.summary(latest()).path("objectives").asInt()).isEqualTo(6);
    assertThat(Cli.catalog(latest())).containsExactly("a", "c");
    assertThat(checkpoints).isEmptyDirectory();

    assertThat(night(1).succeeded().out()).contains("later date");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("LATEST", "2026-03-01", "2026-03-01.2", "2026-03-02");
    assertThat(latest()).hasFileName("2026-03-02");
  }

  @Test
  void aWorseCatalogOrAFailedRunLeavesThePointerAlone() throws IOException {
    night(1).succeeded();
    Path keep = file("keep.csv", "item", "x", "y");

    assertThat(night(2, "--keep", keep).succeeded().out()).contains("LATEST still names");
    night(3).refused("2026-03-03");
    file("2026-03-03.csv", "user,item,score", "u1,a,2", "u1,b,-1");
    night(3).refused("line 3");
    assertThat(latest()).hasFileName("2026-03-01");
    assertThat(out.resolve("2026-03-03")).doesNotExist();

    night(2, "--keep", keep, "--max-loss", 1).succeeded();
    assertThat(Cli.catalog(latest())).containsExactly("x", "y");
  }

  @Test
  void anExclusionTakesEffectThoughTheOldCatalogScoredBetter() throws IOException {
    night(1).succeeded();
    night(2, "--exclude", file("no.csv", "item", "a", "c", "d")).succeeded();

    assertThat(Cli.catalog(latest())).containsExactly("b");
  }

  @Test
  void aPointerThatStaysOnAnExcludedItemFailsTheRun() throws IOException {
    night(2).succeeded();
    Path exclude = file("no.csv", "item", "c");

    night(1, "--exclude", exclude).refused("excluded item \"c\"");
    night(2, "--exclude", exclude, "--keep", file("keep.csv", "item", "x", "y"))
        .refused("excluded item \"c\"", "2026-03-02.2");
    assertThat(latest()).hasFileName("2026-03-02");
  }

  @Test
  void eachNightRecordsWhatTheServedCatalogWasWorthOnTheNewDay() throws IOException {
    // The most popular two, a and b, serve the same request, so the catalog is a and c.
    file("2026-03-01.csv", "user,item,score", "u1,a,5", "u1,b,4", "u2,c,3");
    night(1).succeeded();
    assertThat(Cli.summary(latest()).has("trackRecord")).isFalse();
    Cli second = night(2, "--days", 2).succeeded();

    JsonNode record = Cli.summary(latest()).path("trackRecord");
    assertThat(record.path("served").asText()).isEqualTo("2026-03-01");
    assertThat(record.path("requests").asInt()).isEqualTo(4);
    assertThat(record.path("value").asDouble()).isEqualTo((2 + 9) / 4.0);
    assertThat(record.path("popularValue").asDouble()).isEqualTo((2 + 1) / 4.0);
    assertThat(second.out()).contains("being served, 2026-03-01, was worth 2.75 on 4 new requests");
    assertThat(night(2).succeeded().err()).contains("no request is new to 2026-03-02");
  }

  @Test
  void withAHoldoutTheGateStopsACatalogThatOnlyFitsItsOwnRequests() throws IOException {
    // On the second day a robot asks for x and y. People ask for a and b on every day.
    List<String> rows =
        new ArrayList<>(
            List.of("user,item,score,time", "robot,x,900,2026-03-02", "other,y,900,2026-03-02"));
    for (int user = 0; user < 60; user++) {
      rows.add("u%d,%s,1,2026-03-0%d".formatted(user, user % 2 == 0 ? "a" : "b", 1 + user % 3));
    }
    Files.write(log, rows);
    List<Object> common =
        List.of("nightly", "--log", log, "--days", 3, "--size", 2, "--picks", 1, "--out", out);
    Cli.run(common, "--date", "2026-03-01").succeeded();

    Cli held = Cli.run(common, "--date", "2026-03-03", "--holdout", "1d").succeeded();
    assertThat(held.out()).contains("better on requests that neither catalog has seen");
    assertThat(latest()).hasFileName("2026-03-01");
    JsonNode summary = Cli.summary(out.resolve("2026-03-03"));
    assertThat(summary.at("/gate/requests").asInt()).isEqualTo(20);
    assertThat(summary.at("/trackRecord/value").asDouble()).isEqualTo(1);

    Cli.run(common, "--date", "2026-03-03").succeeded();
    assertThat(Cli.catalog(latest())).containsExactly("x", "y");
  }

  @Test
  void onlyTheLastFoldersAreKept() throws IOException {
    night(1).succeeded();
    night(2, "--keep-last", 0).refused("--keep-last");

    assertThat(night(2, "--keep-last", 1).succeeded().out()).contains("--keep-last: 2026-03-01.");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("LATEST", "2026-03-02");
  }

  @Test
  void twoRunsAtOnceTakeTurns() throws IOException {
    night(1).succeeded();
    CompletableFuture<Cli> other =
        CompletableFuture.supplyAsync(() -> night(2, "--max-changes", 1));
    night(2, "--max-changes", 1).succeeded();
    other.join().succeeded();

    assertThat(Cli.catalog(out.resolve("2026-03-02"))).containsExactly("a", "c");
    assertThat(latest()).hasFileName("2026-03-02.2");
    assertThat(Cli.catalog(latest())).containsExactly("c", "d");
  }

  @Test
  void aRetriedDriverDoesNotSpendTheChangesTwice() throws IOException {
    night(1).succeeded();
    System.setProperty("spark.shortlist.runId", "retried");
    try {
      night(2, "--max-changes", 1).succeeded();
      night(2, "--max-changes", 1).succeeded();
    } finally {
      System.clearProperty("spark.shortlist.runId");
    }
    assertThat(Cli.catalog(latest())).containsExactly("a", "c");
  }

  @Test
  void withoutDatedFilesTheWindowIsCutByTheTimeColumn() throws IOException {
    file(
        "log.csv",
        "user,item,timestamp",
        "u1,early,2026-02-28T23:59:59Z",
        "u2,first,2026-03-01T00:00:00Z",
        "u3,last,2026-03-02T23:59:59Z",
        "u4,late,2026-03-03T00:00:00Z");
    List<Object> window = List.of("--date", "2026-03-02", "--days", 2);
    Cli.run("nightly", "--log", log, window, "--size", 4, "--picks", 1, "--out", out).succeeded();

    assertThat(Cli.catalog(latest())).containsExactly("first", "last");
  }
}
