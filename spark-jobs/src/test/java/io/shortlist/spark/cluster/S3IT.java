package io.shortlist.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.spark.Child;
import io.shortlist.spark.Cli;
import io.shortlist.spark.Shop;
import io.shortlist.spark.cluster.S3Server.Fault;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Json;
import io.shortlist.spark.output.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input, checkpoints and publishing through the real S3A client, with failures and a kill. */
class S3IT {
  private static final int SIZE = 4;
  private static final int DAYS = 5;

  @TempDir static Path temp;
  private static S3Server s3;
  private static Folder bucket;

  /** The catalogs that the reader was led to, by night. */
  private final Map<String, String> seen = new ConcurrentSkipListMap<>();

  @BeforeAll
  static void start() throws Exception {
    s3 = new S3Server(temp);
    s3.start();
    bucket = Folder.at(new Configuration(), "s3a://shop/");
    bucket.child("abandoned").write("_shortlist-lease-of-a-dead-run", "");
    for (int day = 1; day <= DAYS; day++) {
      bucket.child("logs/" + date(day)).write("log.csv", Shop.small(day).csv());
    }
  }

  @AfterEach
  void mend() {
    s3.fail(request -> Fault.NONE);
  }

  /** Last, when most of the minute that the claim lasts has passed. */
  @AfterAll
  static void aDeadRunsLeaseExpiresByTheStoresClock() throws IOException {
    try (S3Server server = s3) {
      Lease.on(bucket.child("abandoned")).close();
      assertThat(bucket.child("abandoned").names()).isEmpty();
    }
  }

  private static String date(int day) {
    return "2026-03-0" + day;
  }

  private static List<Object> nightly(int day) {
    return List.of(
        List.of("nightly", "--log", "s3a://shop/logs/{date}/*.csv", "--date", date(day)),
        List.of("--size", SIZE, "--picks", 2, "--max-loss", 1),
        List.of("--checkpoint", "s3a://shop/state", "--out", "s3a://shop/nights"));
  }

  /** Follows the pointer once. Anything that is missing throws. */
  private String readAsAServer() throws IOException {
    String line = s3.get("nights/LATEST");
    assertThat(line).matches("2026-03-0\\d(\\.\\d)?\n");
    String folder = "nights/" + line.strip() + "/";
    s3.get(folder + "_SUCCESS");
    Json.MAPPER
        .readTree(s3.get(folder + "summary.json"))
        .path("files")
        .forEach(file -> assertThat(s3.get(folder + file.asText())).isNotEmpty());
    String catalog = s3.get(folder + "catalog.csv");
    assertThat(catalog).hasLineCount(1 + SIZE).endsWith("\n");
    assertThat(seen.computeIfAbsent(line.strip(), night -> catalog)).isEqualTo(catalog);
    return line.strip();
  }

  @Test
  void aReaderSeesOnlyWholeCatalogsThroughErrorsAndAKilledDriver() throws Exception {
    Cli.run(nightly(1)).succeeded();
    AtomicBoolean over = new AtomicBoolean();
    FutureTask<Integer> reader =
        new FutureTask<>(
            () -> {
              int reads = 0;
              for (; !over.get(); reads++) {
                readAsAServer();
                Thread.sleep(20);
              }
              return reads;
            });
    assertThat(readAsAServer()).isEqualTo(date(1));
    new Thread(reader).start();
    try {
      nightWithPassingErrors(2);
      nightWithOutages(3);
      nightWithAKilledDriver(4);
    } finally {
      over.set(true);
    }
    assertThat(reader.get()).isGreaterThan(seen.size());
    assertThat(seen).hasSize(4);
    seen.forEach(
        (night, catalog) ->
            assertThat(s3.get("nights/" + night + "/catalog.csv")).isEqualTo(catalog));

    Cli.run(nightly(5), "--keep-last", 2).succeeded();
    assertThat(bucket.child("nights").names()).containsExactly(date(4), date(5), "LATEST");
  }

  private void nightWithPassingErrors(int day) throws IOException {
    AtomicInteger requests = new AtomicInteger();
    s3.fail(
        request -> {
          int number = requests.incrementAndGet();
          return number % 11 == 0 ? Fault.values()[1 + number % 3] : Fault.NONE;
        });
    Cli.run(nightly(day)).succeeded();
    assertThat(requests.get()).isGreaterThan(100);
    assertThat(readAsAServer()).isEqualTo(date(day));
  }

  private void nightWithOutages(int day) throws IOException {
    String served = readAsAServer();
    String tonight = "PUT /shop/nights/" + date(day);
    for (String failing :
        List.of(
            "GET /shop/logs/.*",
            tonight + "/_shortlist-staging.*",
            tonight + "/report.html",
            tonight + "/_SUCCESS",
            "PUT /shop/nights/LATEST")) {
      s3.fail(request -> request.matches(failing) ? Fault.INTERNAL_ERROR : Fault.NONE);
      Cli run = Cli.run(nightly(day));
      assertThat(run.status()).as("%s: %s", failing, run.err()).isEqualTo(1);
      assertThat(readAsAServer()).isEqualTo(served);
    }
    mend();
    Cli.run(nightly(day)).succeeded();
    assertThat(readAsAServer()).isEqualTo(date(day) + ".2");
  }

  /** The kill comes in the middle of a rename, between its copy and its delete. */
  private void nightWithAKilledDriver(int day) throws Exception {
    String served = readAsAServer();
    Folder nights = bucket.child("nights");
    try (Child driver =
        Child.start(temp, Map.of(), Child.LAUNCHER, s3.sparkOptions(), nightly(day))) {
      s3.fail(
          request -> {
            if (!request.equals("PUT /shop/nights/" + date(day) + "/report.html")) {
              return Fault.NONE;
            }
            driver.close();
            return Fault.LOST_ANSWER;
          });
      Cli killed = driver.result();
      assertThat(killed.status()).as(killed.err()).isEqualTo(128 + 9);
    }
    mend();
    assertThat(readAsAServer()).isEqualTo(served);
    assertThat(nights.child(date(day)).names()).contains("catalog.csv").doesNotContain("_SUCCESS");
    for (Folder folder : List.of(nights, nights.child(date(day)))) {
      for (String name : folder.names()) {
        if (name.contains("lease")) {
          folder.delete(name); // in place of waiting a minute
        }
      }
    }
    assertThat(Cli.run(nightly(day)).succeeded().err()).contains("Resuming from the checkpoint");
    assertThat(readAsAServer()).isEqualTo(date(day));
  }

  @Test
  void parquetIsWrittenReadAndReplacedAndGivesTheCatalogOfALocalRun() throws IOException {
    List<Object> job = List.of("--picks", 2, "--overwrite", "--out");
    Path local = temp.resolve("local");
    Cli.run(
            "solve",
            "--log",
            Shop.small(1).write(temp.resolve("log.csv")),
            "--size",
            SIZE,
            job,
            local)
        .succeeded();
    List<String> prepared = List.of("--objectives", "s3a://shop/prepared");

    Cli.run("prepare", "--log", "s3a://shop/logs/" + date(1), "--out", prepared.get(1)).succeeded();
    Cli.run("evaluate", prepared, "--catalog", local, job, "s3a://shop/out").succeeded();
    assertThat(bucket.child("out").names()).contains("picks.parquet");
    Cli.run("solve", prepared, "--size", SIZE, job, "s3a://shop/out").succeeded();

    assertThat(s3.get("out/catalog.csv")).isEqualTo(Files.readString(local.resolve("catalog.csv")));
    assertThat(bucket.child("out").names()).containsExactlyInAnyOrder(local.toFile().list());
  }
}
