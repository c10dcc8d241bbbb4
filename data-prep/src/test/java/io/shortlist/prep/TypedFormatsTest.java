package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet, ORC and Avro, against the DataFrame or the text that they were written from. */
class TypedFormatsTest extends Fixtures {
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void everyTypeReadsAsSparkReadsIt(String format) {
    Dataset<Row> rows =
        spark()
            .range(0, 30_000, 1, 1)
            .selectExpr(
                "cast(id div 7 as decimal(20, 0)) user",
                "concat('é', id % 97) item",
                "cast(id % 13 / 10 as float) score",
                "timestamp_millis(1700000000000 + 1001 * id) time",
                "named_struct('at', date_add(date'2024-01-01', int(id % 9)), 'tags', map('k', string(id % 5))) meta",
                "array(named_struct('key', id % 3, 'n', cast(1.25 as decimal(5, 2)))) hits");
    rows.write()
        .option("parquet.block.size", 20_000)
        .option("orc.stripe.size", 20_000)
        .format(format)
        .save(path("log"));
    List<UnaryOperator<Input>> readings =
        List.of(
            input -> input,
            input -> input.requestColumn("meta.at").itemColumn("meta.tags.k"),
            input -> input.itemColumn("hits.key").scoreColumn("hits.n"));
    for (UnaryOperator<Input> reading : readings) {
      assertThat(load(reading.apply(Input.log(path("log")).splitBytes(60_000))).dump())
          .isEqualTo(load(reading.apply(Input.log(rows))).dump());
    }
    assertThat(load(Input.log(path("log"))).scores().get("0")).containsEntry("é3", 0.3).hasSize(6);
  }

  @Test
  void aTypeThatSparkLacksIsReadAndNeedNotBe() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message log { required fixed_len_byte_array(16) user (UUID); required int64 item (INTEGER(64,false));"
                + " required int64 clock (TIME(NANOS,true)); repeated binary more (STRING); }");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new Path(path("log.parquet"))).withType(schema).build()) {
      out.write(
          new SimpleGroup(schema)
              .append("user", Binary.fromString("0123456789abcdef"))
              .append("item", -1L)
              .append("clock", 5L));
    }
    Input input = Input.log(path("log.parquet"));
    Map<String, Map<String, Double>> scores =
        Map.of("30313233-3435-3637-3839-616263646566", Map.of("18446744073709551615", 1.0));
    assertThat(load(input).scores()).isEqualTo(scores);
    assertThat(load(input.query("select user, item from log")).scores()).isEqualTo(scores);
  }

  @Test
  void avroIsReadInSplitsAndNotIfCutShort() throws IOException {
    Schema schema =
        new Schema.Parser()
            .parse(
                """
        {"type": "record", "name": "r", "fields": [{"name": "user", "type": "long"},
         {"name": "item", "type": ["null", "string"]}, {"name": "score", "type": "float"},
         {"name": "time", "type": {"type": "long", "logicalType": "timestamp-micros"}}]}""");
    StringBuilder text = new StringBuilder("user,item,score,time\n");
    try (DataFileWriter<GenericRecord> out =
        new DataFileWriter<>(new GenericDatumWriter<GenericRecord>(schema))) {
      out.setSyncInterval(200).create(schema, folder.resolve("log.avro").toFile());
      for (int row = 0; row < 500; row++) {
        Object[] cells = {row % 40, row % 9, row % 4 + 0.1, 1_700_000_000_000_000L + 1000L * row};
        text.append("%s,i%s,%s,%s\n".formatted(cells));
        String json =
            "{\"user\": %s, \"item\": {\"string\": \"i%s\"}, \"score\": %s, \"time\": %s}"
                .formatted(cells);
        out.append(
            new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json)));
      }
    }
    Loaded avro = load(Input.log(path("log.avro")).splitBytes(1500));
    Loaded csv = load(log(text.toString()));
    assertThat(avro.scores()).isEqualTo(csv.scores());
    assertThat(avro.request("7").time()).isEqualTo(csv.request("7").time());
    byte[] whole = Files.readAllBytes(folder.resolve("log.avro"));
    assertRefused(
        Input.log(file("cut.avro", Arrays.copyOf(whole, whole.length - 60))), "cut short");
  }
}
