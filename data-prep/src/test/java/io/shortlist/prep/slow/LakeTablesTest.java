package io.shortlist.prep.slow;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.Fixtures;
import io.shortlist.prep.Input;
import io.shortlist.prep.items.ItemList;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real Delta and Iceberg tables, written, updated and deleted from by their own libraries. */
class LakeTablesTest extends Fixtures {
  private static final Map<String, Map<String, Double>> CURRENT =
      Map.of("u1", Map.of("kept", 1.0), "u2", Map.of("changed", 7.0));

  @TempDir static java.nio.file.Path warehouse;

  @BeforeAll
  static void startWithTheReaders() {
    SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.warehouse.dir", warehouse.resolve("session").toString())
        .config("spark.databricks.delta.snapshotPartitions", "2")
        .config(
            "spark.sql.extensions",
            "io.delta.sql.DeltaSparkSessionExtension,org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions")
        .config(
            "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
        .config("spark.sql.catalog.ice", "org.apache.iceberg.spark.SparkCatalog")
        .config("spark.sql.catalog.ice.type", "hadoop")
        .config("spark.sql.catalog.ice.warehouse", warehouse.toString())
        .getOrCreate();
  }

  @ParameterizedTest
  @CsvSource({"delta,clicks,session/clicks,Delta", "iceberg,ice.db.clicks,db/clicks,Iceberg"})
  void aTableGivesItsCurrentRows(String format, String table, String place, String name) {
    spark()
        .sql(
            "create table %s (user string, item string, score double, day date) using %s partitioned by (day)"
                .formatted(table, format));
    spark()
        .sql(
            ("insert into %s values ('u1', 'kept', 1, date'2024-03-01'), ('u2', 'changed', 2, date'2024-03-02'),"
                    + " ('u3', 'deleted', 9, date'2024-03-02')")
                .formatted(table));
    spark().sql("update " + table + " set score = 7 where item = 'changed'");
    spark().sql("delete from " + table + " where item = 'deleted'");
    String path = warehouse.resolve(place).toString();

    assertThat(load(Input.log(path)).scores()).isEqualTo(CURRENT);
    assertThat(load(Input.sql("select * from " + table)).scores()).isEqualTo(CURRENT);
    assertThat(load(Input.log(path).query("select * from log where day = '2024-03-02'")).itemIds())
        .containsExactly("changed");
    assertThat(ItemList.inFile(hadoop(), path).ids()).containsExactlyInAnyOrder("kept", "changed");
    assertRefused(Input.log(path + "/*/*"), name, "raw files");
  }
}
