package io.shortlist.prep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.load.Workload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Odd but sound typed files, each read directly and through a query. */
class TypedTableTest extends Fixtures {
  private static final String ALL = "select * from log";

  private static void assertBothWays(Input input, Map<String, Map<String, Double>> scores) {
    assertThat(load(input).scores()).isEqualTo(scores);
    assertThat(load(input.query(ALL)).scores()).as("by a query").isEqualTo(scores);
  }

  private void parquet(String name, String query) {
    spark().sql(query).coalesce(1).write().option("compression", "none").parquet(path(name));
  }

  /** A row of texts, which are stored in Latin-1. */
  private String texts(String name, String columns, String... values) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message log {" + columns.replaceAll("\\w+", "required binary $0 (STRING);") + "}");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new Path(path(name))).withType(schema).build()) {
      Group row = new SimpleGroup(schema);
      for (int at = 0; at < values.length; at++) {
        row.add(at, Binary.fromConstantByteArray(values[at].getBytes(ISO_8859_1)));
      }
      out.write(row);
    }
    return path(name);
  }

  /** The file with some of its bytes replaced by as many others. */
  private String patched(String file, String from, String to) throws IOException {
    String bytes = Files.readString(folder.resolve(file), ISO_8859_1);
    assertThat(bytes).contains(from);
    return file("patched.parquet", bytes.replace(from, to).getBytes(ISO_8859_1));
  }

  @Test
  void aRepeatedNameMovesNoOtherColumn() throws IOException {
    String file = texts("log", "day1 day2 user item", "x", "y", "u", "a");
    assertBothWays(Input.log(patched(file, "day2", "day1")), Map.of("u", Map.of("a", 1.0)));
    assertRefused(
        Input.log(patched(file, "day2", "item")).itemColumn("4"), "two columns with the same name");
    Dataset<Row> joined = spark().sql("select 'u' user, 'a' item, 'b' item");
    assertRefused(Input.log(joined).itemColumn("item"), "--item-column 2 or --item-column 3");
    assertThat(load(Input.log(joined).itemColumn("3")).itemIds()).containsExactly("b");
  }

  @Test
  void textThatIsNotUtf8IsReadAsInATextFile() throws IOException {
    Input input = Input.log(texts("log", "user item", "u", "café"));
    assertBothWays(input, Map.of("u", Map.of("café", 1.0)));
    assertThat(load(input).notes()).contains("Windows-1252");
  }

  @Test
  void aCodecThatIsMissingIsNotDamage() throws IOException {
    // In the footer, a column's path is followed by its codec: 0 is none, and 8 stands for Brotli.
    Input input =
        Input.log(patched(texts("log", "user item", "u", "a"), "item\u0015\0", "item\u0015\b"));
    assertRefused(input, "BROTLI compression", "Snappy");
    assertRefused(input.query(ALL), "BROTLI compression");
  }

  @Test
  void aFileWithoutColumnsAddsNothing() throws IOException {
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    List<SchemaElement> root = List.of(new SchemaElement("schema").setNum_children(0));
    Util.writeFileMetaData(
        new FileMetaData(1, root, 0, List.of(new RowGroup(List.of(), 0, 0))), footer);
    byte[] magic = "PAR1".getBytes(UTF_8);
    ByteBuffer empty = ByteBuffer.allocate(footer.size() + 12).order(ByteOrder.LITTLE_ENDIAN);
    file(
        "log/a",
        empty.put(magic).put(footer.toByteArray()).putInt(footer.size()).put(magic).array());
    texts("log/b", "user item", "u", "a");
    assertBothWays(Input.log(path("log")), Map.of("u", Map.of("a", 1.0)));
  }

  @Test
  void listsWrittenAsTextAreLists() {
    parquet(
        "log", "select * from values ('u', '[]'), ('v', '[7]'), ('w', '[7, 8]') t(user, items)");
    assertBothWays(
        Input.log(path("log")),
        Map.of("u", Map.of(), "v", Map.of("7", 1.0), "w", Map.of("7", 1.0, "8", 1.0)));
    parquet("ids", "select * from values ('u', '[deleted]'), ('v', 'a') t(user, item)");
    assertThat(load(Input.log(path("ids"))).itemIds()).containsExactly("[deleted]", "a");
  }

  @Test
  void columnsAreMatchedByNameAcrossFiles() {
    parquet("log/a", "select 'u' userId, 1 item, 2 score");
    parquet("log/b", "select 0.5 score, 'x' Item, 'v' user_id, 'more' note");
    assertBothWays(Input.log(path("log")), Map.of("u", Map.of("1", 2.0), "v", Map.of("x", 0.5)));
    parquet("ids/a", "select 9007199254740993 user, 'a' item");
    parquet("ids/b", "select 2D user, 'a' item");
    assertBothWays(
        Input.log(path("ids")),
        Map.of("9007199254740993", Map.of("a", 1.0), "2", Map.of("a", 1.0)));
    file("text/a.csv", "userId,item\nu,a\n");
    file("text/b.csv", "Item,user_id\nb,v\n");
    assertBothWays(Input.log(path("text")), Map.of("u", Map.of("a", 1.0), "v", Map.of("b", 1.0)));
  }

  @Test
  void aQueryReadsOnlyTheFoldersThatItNeeds() throws IOException {
    for (int day = 1; day <= 20; day++) {
      texts("log/day=%02d/shop=caf%%C3%%A9.tmp/part".formatted(day), "user item", "u" + day, "a");
    }
    byte[] bytes = Files.readAllBytes(folder.resolve("log/day=01/shop=caf%C3%A9.tmp/part"));
    Arrays.fill(bytes, 5, 30, (byte) -1);
    file("log/day=01/shop=caf%C3%A9.tmp/part", bytes);
    Input input = Input.log(path("log"));
    assertRefused(input.query(ALL), "day=01", "damaged");
    Map.of(
            "day > '18'",
            "u19 u20",
            "day = '02' or day in ('03', '04')",
            "u2 u3 u4",
            "day between '09' and '10'",
            "u9 u10",
            "day like '2%'",
            "u20")
        .forEach(
            (filter, users) -> {
              Loaded loaded = load(input.query("select user, shop item from log where " + filter));
              assertThat(loaded.ids()).containsExactlyInAnyOrder(users.split(" "));
              assertThat(loaded.itemIds()).containsExactly("café.tmp");
            });
  }

  @Test
  void avroKeepsItsOrderAndItsTypes() throws IOException {
    Schema schema =
        new Schema.Parser()
            .parse(
                """
                {"type": "record", "name": "r", "fields": [{"name": "who", "type": "int"},
                  {"name": "thing", "type": {"type": "fixed", "name": "id", "size": 16, "logicalType": "uuid"}},
                  {"name": "bot", "type": "null"},
                  {"name": "at", "type": {"type": "long", "logicalType": "local-timestamp-nanos"}}]}""");
    try (DataFileWriter<GenericRecord> out =
        new DataFileWriter<>(new GenericDatumWriter<GenericRecord>(schema))) {
      out.setCodec(org.apache.avro.file.CodecFactory.deflateCodec(1))
          .create(schema, folder.resolve("log").toFile());
      for (int hour : new int[] {9, 15}) {
        GenericRecord row = new GenericData.Record(schema);
        row.put("who", hour);
        row.put(
            "thing",
            new GenericData.Fixed(
                schema.getField("thing").schema(), "0123456789abcdef".getBytes(UTF_8)));
        row.put("at", hour * 3_600_000_000_000L);
        out.append(row);
      }
    }
    assertRefused(
        Input.log(patched("log", "\u0014avro.codec\u000edeflate", "\u0014avro.codec\u000elizards")),
        "lizards compression");
    Input input = Input.log(path("log")).requestColumn("1").itemColumn("2");
    assertThat(
            load(input.query(
                    ALL + " where bot is null and at > timestamp_ntz'1970-01-01 12:00:00'"))
                .scores())
        .isEqualTo(Map.of("15", Map.of("30313233-3435-3637-3839-616263646566", 1.0)));
  }

  @Test
  void orcNeedsNoIndexAndItsClockIsUtc() throws IOException {
    TypeDescription schema =
        TypeDescription.fromString("struct<user:string,item:string,time:timestamp>");
    OrcFile.WriterOptions options =
        OrcFile.writerOptions(hadoop())
            .setSchema(schema)
            .compress(CompressionKind.NONE)
            .rowIndexStride(0)
            .useUTCTimestamp(true);
    try (Writer out = OrcFile.createWriter(new Path(path("log")), options)) {
      VectorizedRowBatch batch = schema.createRowBatch();
      ((BytesColumnVector) batch.cols[0]).setVal(0, "a long name".getBytes(UTF_8));
      ((BytesColumnVector) batch.cols[1]).setVal(0, "a".getBytes(UTF_8));
      ((TimestampColumnVector) batch.cols[2]).set(0, new Timestamp(1_700_000_000_000L));
      batch.size = 1;
      out.addRowBatch(batch);
    }
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      for (Input input : List.of(Input.log(path("log")), Input.log(path("log")).query(ALL))) {
        assertThat(load(input).request("a long name").time()).isEqualTo(1_700_000_000_000L);
      }
    } finally {
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void aTransactionalTableIsNamedEitherWay() {
    spark()
        .sql("select 0 operation, 1 originalTransaction, named_struct('user', 1, 'item', 2) row")
        .write()
        .orc(path("log"));
    file("compacted/base_0000002/000000_0", "u,a\n");
    file("compacted/delta_0000001_0000001_0000/000000_0", "u,a\n");
    assertRefused(Input.log(path("compacted")), "transactional Hive table");
    assertRefused(Input.log(path("log")), "transactional Hive table");
    assertRefused(
        Input.log(path("log")).query("select row.* from log"), "transactional Hive table");
  }

  @Test
  void jsonKeepsItsOrderAndWidensItsTypes() {
    Input input =
        Input.log(
            json(
                "log",
                "{'z':1,'a':'x','n':1,'m':{'k':[1]},'e':{}}",
                "{'z':'v','a':['y','w'],'n':0.5,'m':null}"));
    assertBothWays(
        input.requestColumn("1").itemColumn("2").scoreColumn("n"),
        Map.of("1", Map.of("x", 1.0), "v", Map.of("y", 0.5, "w", 0.5)));
  }

  @Test
  void aScoreThatJsonLeavesOutIsOneAndANullIsNot() {
    String[] rows = {"{'user':'u','item':'a','score':3}", "{'user':'v','item':'a'}"};
    assertBothWays(
        Input.log(json("log", rows)), Map.of("u", Map.of("a", 3.0), "v", Map.of("a", 1.0)));
    assertThat(load(Input.log(path("log")).query(ALL + " where score is null")).ids())
        .containsExactly("v");
    Input input = Input.log(json("log", rows[0], "{'user':'v','item':'a','score':null}"));
    assertRefused(input, "the score is empty");
    assertRefused(input.query(ALL), "the score is empty");
  }

  @Test
  void anEmptyFileChangesNoType() {
    parquet("log/a", "select 'u' user, 'a' item, 'x' time where false");
    parquet("log/b", "select 'u' user, 'a' item, timestamp_ntz'2024-01-02 09:00:00' time");
    assertThat(
            load(Input.log(path("log")).query(ALL + " where time < '2024-01-02 12:00:00'")).ids())
        .containsExactly("u");
  }

  @Test
  void pythonsDictionariesAreRead() {
    String lines =
        """
        {u'user': u'O\\'Neil \\xe9', 'item': 7L, 'score': 2.5, 'early': False, 'tags': ('a', None), 'text': "it's (True)"}
        {'user': "v", 'item': 'None', 'score': 1}
        """;
    assertBothWays(
        Input.log(file("log.json", lines)),
        Map.of("O'Neil é", Map.of("7", 2.5), "v", Map.of("None", 1.0)));
    assertRefused(
        Input.log(file("log.json", lines + "{'user': date(2024, 1, 1)}")), "line 3", "Python");
  }

  @Test
  void aDatabaseIsReadAsTheMessageSays() throws SQLException {
    String address = "jdbc:h2:mem:shop";
    String message =
        Assertions.catchThrowable(() -> load(Input.log(address + ";PASSWORD=secret"))).getMessage();
    assertThat(message)
        .contains("--sql \"select * from db.SCHEMA.TABLE\"")
        .doesNotContain("secret");
    SparkSession session = spark().newSession();
    Pattern.compile("--conf (\\S+)=(\\S+)")
        .matcher(message.replace("ADDRESS", address).replace("DRIVER_CLASS", "org.h2.Driver"))
        .results()
        .forEach(setting -> session.conf().set(setting.group(1), setting.group(2)));
    try (Connection database = DriverManager.getConnection(address);
        Statement statement = database.createStatement()) {
      statement.execute("create table clicks as select 'u' customer, 'a' item");
      try (Workload read = Input.sql("select * from db.PUBLIC.CLICKS").load(session)) {
        assertThat(read.items().ids()).containsExactly("a");
      }
    }
  }
}
