package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.items.ItemList;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetTest extends Fixtures {
  private static Dataset<Row> ratings() {
    return spark()
        .sql(
            """
            select * from values
              (1L, 9007199254740993L, 0.1F, timestamp'2024-01-01 00:00:00Z', '01'),
              (1L, 7L, 2F, timestamp'2024-01-02 00:00:00Z', '02'),
              (2L, 7L, 3F, timestamp'2024-01-03 00:00:00Z', '02')
            as log(userId, `item.id`, rating, timestamp, shard)""");
  }

  @Test
  void readsADataFrameAndItsParquet() {
    ratings().write().partitionBy("shard").parquet(path("my log [1]"));
    for (Input input : new Input[] {Input.log(ratings()), Input.log(path("my log [1]"))}) {
      Loaded loaded = load(input);
      assertThat(loaded.scores())
          .isEqualTo(Map.of("1", Map.of("9007199254740993", 0.1, "7", 2.0), "2", Map.of("7", 3.0)));
      assertThat(loaded.request("2").time())
          .isEqualTo(Instant.parse("2024-01-03T00:00:00Z").toEpochMilli());
    }
  }

  @Test
  void aFolderCanBeAColumn() {
    ratings().write().partitionBy("shard").parquet(path("log"));
    assertThat(load(Input.log(path("log")).requestColumn("shard")).ids())
        .containsExactly("01", "02");
  }

  @Test
  void namesTheFileAndRowOfANull() {
    ratings()
        .selectExpr("userId", "nullif(`item.id`, 7) as item")
        .coalesce(1)
        .write()
        .parquet(path("log"));
    assertRefused(Input.log(path("log")), ".parquet, row 2: the item is empty");
    file("log/notes.txt", "user,item\n");
    assertRefused(Input.log(path("log")), "only one is Parquet");
    assertRefused(Input.log(file("cut.parquet", "PAR1\u0015 and no more")), "damaged");
  }

  @Test
  void readsTheNanosecondsAndFloatIdsOfPandas() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message log { required binary user (STRING); required double item;"
                + " required int64 time (TIMESTAMP(NANOS,false)); }");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new Path(path("log.parquet"))).withType(schema).build()) {
      out.write(
          new SimpleGroup(schema)
              .append("user", "u")
              .append("item", 12.0)
              .append("time", 1_704_067_200_123_456_789L));
    }
    Loaded loaded = load(Input.log(path("log.parquet")));
    assertThat(loaded.itemIds()).containsExactly("12");
    assertThat(loaded.request("u").time()).isEqualTo(1_704_067_200_123L);
  }

  /** A small dictionary fills up midway, and later pages go without it. */
  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0, 0, SNAPPY",
    "PARQUET_1_0, 900, UNCOMPRESSED",
    "PARQUET_1_0, 100000, GZIP",
    "PARQUET_2_0, 0, UNCOMPRESSED",
    "PARQUET_2_0, 900, ZSTD",
    "PARQUET_2_0, 100000, SNAPPY"
  })
  void everyEncodingGivesTheRowsThatWereWritten(
      WriterVersion version, int dictionaryBytes, CompressionCodecName codec) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message log { required binary user (STRING); optional binary item (STRING);"
                + " optional int32 score; optional binary title (STRING); }");
    Map<String, Map<String, Double>> written = new TreeMap<>();
    Random random = new Random(3);
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new Path(path("log.parquet")))
            .withType(schema)
            .withWriterVersion(version)
            .withCompressionCodec(codec)
            .withDictionaryEncoding(dictionaryBytes > 0)
            .withDictionaryPageSize(Math.max(64, dictionaryBytes))
            .withPageRowCountLimit(100)
            .withRowGroupSize(8000L)
            .build()) {
      for (int row = 0; row < 3000; row++) {
        String user = "usér " + random.nextInt(1 + row / 10);
        String item = "i" + random.nextInt(1 + row / 5);
        int score = 1 + random.nextInt(5);
        Group record = new SimpleGroup(schema).append("user", user).append("score", score);
        if (row / 250 != 4 && random.nextInt(9) > 0) { // Some pages hold nothing but nulls.
          record.append("item", item).append("title", "Title of " + item);
          written
              .computeIfAbsent(user, id -> new TreeMap<>())
              .merge(item, 1.0 * score, Double::sum);
        }
        out.write(record);
      }
    }
    Loaded loaded = load(Input.log(path("log.parquet")).skippingBadRows());
    assertThat(loaded.scores()).isEqualTo(written);
    assertThat(loaded.items().title(loaded.items().indexOf("i7"))).isEqualTo("Title of i7");
  }

  @Test
  void itemsCanBeParquetWithListsOfTopics() {
    Dataset<Row> items = spark().sql("select 'Seven' as title, 7 as id, array('x', 'y') as genres");
    items.write().parquet(path("items"));
    Loaded loaded = load(log("user,item,score\nu,7,4\n").model("topics").items(path("items")));
    assertThat(loaded.scores()).isEqualTo(Map.of("u", Map.of("7", 4.0)));
    assertThat(loaded.items().title(0)).isEqualTo("Seven");
    assertThat(load(Input.log(path("log.csv")).items(items)).items().title(0)).isEqualTo("Seven");
    assertThat(ItemList.inFile(hadoop(), path("items")).ids()).containsExactly("7");
  }
}
