package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries over a log and over the session's tables. */
class SqlTest extends Fixtures {
  @Test
  void idsStayTextAndNumbersAreNumbers() {
    Input input = log("wer;was;user;n\n007;1;1;9\n7;1;2;10,5\n7;2;3;NA\n");
    assertThat(
            load(input.query(
                    "select wer request, was item, n score from log where n > 9 or user <> 'bot' and n is not null;"))
                .scores())
        .isEqualTo(Map.of("007", Map.of("1", 9.0), "7", Map.of("1", 10.5)));
    assertThat(
            load(input.query(
                    "with top as (select max(n) m from log) select 'u' user, 'a' item, m score from top"))
                .scores())
        .isEqualTo(Map.of("u", Map.of("a", 10.5)));
  }

  @Test
  void everyShapeIsAView() {
    spark()
        .sql("select 1 user, 'a' item union all select 2, 'b'")
        .write()
        .partitionBy("user")
        .parquet(path("parquet"));
    Map.of(
            Input.log(file("a", "1,a\n2,b\n")),
                "select _c0 request, _c1 item from log where _c0 = 1",
            Input.log(file("b", "a,b\nb\n")).format("baskets"),
                "select * from log where item = 'a'",
            Input.log(json("c", "{'user':1,'e':{'i':['a']}}")),
                "select user, explode(e.i) item from log where user <> 'bot'",
            Input.log(path("parquet/*/*.parquet")), "select user, item from log where item = 'a'")
        .forEach(
            (input, query) ->
                assertThat(load(input.query(query)).scores())
                    .as(query)
                    .isEqualTo(Map.of("1", Map.of("a", 1.0))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "drop view kept",
        "insert overwrite directory 'OUT' using csv select 1",
        "with t as (select 1) insert into kept select * from t",
        "create table made using csv location 'OUT' as select 1",
        "set spark.sql.ansi.enabled = false",
        "cache table kept",
        "from kept insert into kept select *"
      })
  void onlyQueriesAreRun(String statement) {
    spark().range(1).createOrReplaceTempView("kept");
    assertRefused(Input.sql(statement.replace("OUT", path("out"))), "queries only");
    assertThat(spark().table("kept").count()).isEqualTo(1);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void sparksErrorsAreOneLine() {
    Input input = log("user,item\nu,a\nv,b,c\n");
    assertRefused(input.query("select * from log"), "log.csv, line 3");
    assertRefused(input.query("selec * from log"), "not valid SQL", "selec");
    assertRefused(input.skippingBadRows().query("select usr, item from log"), "`usr`", "`user`");
    assertRefused(Input.sql("select * from absent"), "`absent`");
    assertRefused(
        input
            .skippingBadRows()
            .query("select user, item, element_at(array(1), length(item) - 1) score from log"),
        "cannot be run");
    assertRefused(input.skippingBadRows().query("select * from log where false"), "no rows");
  }

  @Test
  void theSessionIsLeftAsItWas() {
    spark().range(7).createOrReplaceTempView("log");
    int cached = spark().sparkContext().getPersistentRDDs().size();
    assertThat(load(log("user,item\nu,a\n").query("select * from log")).ids()).containsExactly("u");
    assertThat(spark().table("log").count()).isEqualTo(7);
    assertThat(spark().sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
    spark().catalog().dropTempView("log");
  }

  @Test
  void aFilterOnTheDateOpensNoOtherPartition() throws IOException {
    spark()
        .sql(
            "create table clicks (user string, item string, day date) using parquet partitioned by (day) location '"
                + path("clicks")
                + "'");
    try {
      spark()
          .sql(
              "insert into clicks values ('u', 'a', date'2024-03-01'), ('v', 'b', date'2024-03-02'), ('w', 'c', date'2024-03-03')");
      try (Stream<java.nio.file.Path> files = Files.list(folder.resolve("clicks/day=2024-03-01"))) {
        files.forEach(part -> file(folder.relativize(part).toString(), "ruined"));
      }
      spark().catalog().refreshTable("clicks");
      assertThat(load(Input.sql("select * from clicks where day > '2024-03-01'")).itemIds())
          .containsExactly("b", "c");
      assertThatThrownBy(() -> load(Input.sql("select * from clicks")))
          .hasMessageContaining("a file is damaged");
      Input daily = Input.sql("select * from clicks where day = '{date}'");
      LocalDate second = LocalDate.parse("2024-03-02");
      assertThat(load(daily.queryDays(List.of(second, second.plusDays(1)))).itemIds())
          .containsExactly("b", "c");
      assertRefused(daily.queryDays(List.of(second, second.plusDays(2))), "no rows for 2024-03-04");
    } finally {
      spark().sql("drop table clicks");
    }
  }
}
