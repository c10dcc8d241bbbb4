package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a folder or a glob stands for. */
class FoldersTest extends Fixtures {
  private static final String GOOD = "user,item\nu1,good\n";
  private static final String BAD = "user,item\nu2,bad\n";

  private void assertOnlyGood(String pattern) {
    assertThat(load(Input.log(path(pattern))).itemIds()).containsExactly("good");
  }

  @Test
  void unfinishedFilesAreLeftOutWithANote() {
    for (String name :
        List.of(
            "b.csv._COPYING_",
            "c.csv.tmp",
            "part-0.inprogress.1f",
            "_temporary/0/d.csv",
            "e.csv.crdownload")) {
      file("logs/" + name, BAD);
    }
    assertRefused(Input.log(path("logs")), "still being written");
    assertRefused(Input.log(path("logs/*/*/*.csv")), "still being written");
    file("logs/a.csv", GOOD);
    file("logs/Thumbs.db", BAD);
    assertOnlyGood("logs/*");
    assertThat(load(Input.log(path("logs"))).notes()).contains("unfinished or never committed: 5");
  }

  @Test
  void namesMayHaveColons() {
    file("logs/2024-03-01T10:00/10:30.csv", GOOD);
    List.of(
            "logs",
            "logs/*/*.csv",
            "logs/*/10:30.csv",
            "logs/{2024-03-01T10:00,x}",
            "logs/2024-03-01T10:00/10:30.csv")
        .forEach(this::assertOnlyGood);
  }

  @Test
  void foldersAreColumnsInEveryFormatAndUnderAGlob() {
    Dataset<Row> rows =
        spark()
            .sql("select * from values ('a/b 1', 'x', 5), ('007', 'y', 2) as t(user, item, score)");
    for (String format : List.of("csv", "json", "parquet", "orc")) {
      rows.write().partitionBy("user").format(format).save(path(format));
      for (String pattern : List.of(format, format + "/user=*/part*")) {
        assertThat(load(Input.log(path(pattern))).scores())
            .as(pattern)
            .isEqualTo(Map.of("a/b 1", Map.of("x", 5.0), "007", Map.of("y", 2.0)));
      }
    }
    file("lists/user=1/part.csv", "item\nwhole milk\n");
    assertThat(load(Input.log(path("lists"))).scores())
        .isEqualTo(Map.of("1", Map.of("whole milk", 1.0)));
    file("dated/day=2024-03-01/part.csv", GOOD);
    file("dated/day=2024-02-01/part.csv", BAD);
    assertThat(load(Input.log(path("dated")).from(Instant.parse("2024-03-01T00:00:00Z"))).itemIds())
        .containsExactly("good");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json,Delta,delta-spark",
    ".hoodie/hoodie.properties,Hudi,hudi-spark",
    "metadata/v1.metadata.json,Iceberg,iceberg-spark-runtime"
  })
  void theRawFilesOfATableAreNeverRead(String marker, String kind, String artifact) {
    file("lake/table/" + marker, "{}");
    file("lake/table/day=1/part-0.parquet", "PAR1\u0015");
    assertRefused(Input.log(path("lake/table")), kind, "--packages", artifact);
    assertRefused(log(GOOD).items(path("lake/table")), kind);
    assertRefused(Input.log(path("lake/table")).query("select * from log"), kind);
    for (String pattern :
        List.of("lake", "lake/table/*", "lake/table/day=1", "lake/table/day=1/part-0.parquet")) {
      assertRefused(Input.log(path(pattern)), kind, "raw files");
    }
  }

  @Test
  void aStreamingJobsFolderHoldsWhatItCommitted() throws Exception {
    file("in/first.csv", "u1,good\n");
    spark()
        .readStream()
        .schema("user string, item string")
        .csv(path("in"))
        .writeStream()
        .format("json")
        .option("checkpointLocation", path("state"))
        .trigger(org.apache.spark.sql.streaming.Trigger.AvailableNow())
        .start(path("sink"))
        .awaitTermination();
    json("sink/part-99999-lost.json", "{'user':'u2','item':'bad'}");
    Files.move(folder.resolve("sink"), folder.resolve("moved"));
    assertOnlyGood("moved");
    assertOnlyGood("moved/*.json");
  }

  @Test
  void oneCompressedFileIsSplitAmongTheCores() {
    String text =
        "user,item,score\n"
            + IntStream.range(0, 5000)
                .mapToObj(row -> "u" + row % 70 + ",i" + row % 31 + "," + row % 5 + "\n")
                .collect(Collectors.joining());
    Input packed = Input.log(file("log.gz", packed(text, GZIPOutputStream::new))).splitBytes(500);
    assertThat(load(packed).dump()).isEqualTo(load(log(text)).dump());
    assertRefused(
        Input.log(file("bad.gz", packed(text + "u,i,x\n", GZIPOutputStream::new))).splitBytes(500),
        "line 5002");
  }
}
