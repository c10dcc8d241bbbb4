package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.load.Prepared;
import io.shortlist.prep.load.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** A prepared folder's costs, and its packed copy, which must never change what is read. */
class PreparedTest extends Fixtures {
  private static final String LOG = "user,item,score\nu,b,2\nv,c,0.1\nu,d,3\n";

  private Input prepared(Input input) {
    try (Workload workload = input.load(spark())) {
      assertThat(Prepared.write(workload, path("prepared"))).isEqualTo(2);
    }
    return Input.objectives(path("prepared"));
  }

  @Test
  void theCopyAndTheParquetAgree() throws IOException {
    Input input = prepared(log(LOG).model("best")).alsoItems(List.of("a"));
    Loaded fromCopy = load(input);
    assertThat(fromCopy.scores())
        .isEqualTo(Map.of("u", Map.of("b", 2.0, "d", 3.0), "v", Map.of("c", 0.1)));
    Files.delete(folder.resolve("prepared/packed/ids"));
    assertThat(load(input).dump()).isEqualTo(fromCopy.dump());
  }

  @Test
  void filesThatWereChangedCountAndTheCopyDoesNot() {
    Input input = prepared(log(LOG));
    json("prepared/items.jsonl", "{'item':'b','title':'Bee'}");
    assertThat(load(input).items().title(0)).isEqualTo("Bee");
    Dataset<Row> stored = spark().read().parquet(path("prepared/objectives.parquet"));
    stored
        .where("id = 'v'")
        .selectExpr("'w' id", "weight", "terms")
        .write()
        .mode("append")
        .parquet(path("prepared/objectives.parquet"));
    assertThat(load(input).ids()).containsExactlyInAnyOrder("u", "v", "w");
  }

  @Test
  void costsAreKeptAndMatterOnlyIfAskedFor() {
    Input faulty = log(LOG).items(file("faulty", "item,cost\nb,1\nc,free\n"));
    assertThat(load(faulty).items().cost(0)).isNaN();
    assertRefused(faulty.withCosts(), "line 3", "\"c\"", "not a number");
    assertRefused(
        log(LOG).items(file("twice", "item,cost\nb,1\nb,2\n")).withCosts(), "\"b\"", "earlier row");
    assertRefused(log(LOG).items(file("negative", "item,cost\nb,-1\n")).withCosts(), "negative");
    assertRefused(log(LOG).withCosts(), "a column named cost");
    ItemIndex items =
        load(prepared(log(LOG).items(file("items", "cost;item\n2,5;c\n0;d\n"))).withCosts())
            .items();
    assertThat(new double[] {items.cost(0), items.cost(1), items.cost(2)})
        .containsExactly(Double.NaN, 2.5, 0);
    assertThat(items.title(1)).isNull();
  }
}
