package io.shortlist.spark.cli;

import static io.shortlist.spark.Shop.ANY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import io.shortlist.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** evaluate, compare, prepare and generate. */
class OtherCommandsTest extends CommandTest {
  @Test
  void evaluateValuesACatalogAndWritesEveryRequestsPicks() throws IOException {
    List<String> catalog = List.of("i1", "i4", "i7", "unknown");
    Path file = file("catalog.csv", "item", String.join("\n", catalog), "i1");
    Cli run = Cli.run("evaluate", "--log", log, "--catalog", file, "--picks", 2, "--out", out);

    assertThat(run.succeeded().err()).contains("\"unknown\"");
    assertThat(number("size")).isEqualTo(4);
    assertThat(Cli.summary(out).get("upperBound").isNull()).isTrue();
    assertThat(number("value")).isCloseTo(shop.value(catalog, 2, ANY), CLOSE);
    List<Row> rows = TestSpark.session().read().parquet(out + "/picks.parquet").collectAsList();
    assertThat(rows).hasSize(30);
    for (Row row : rows) {
      List<String> picks = row.getList(1);
      assertThat(picks).isSubsetOf(catalog).hasSizeLessThanOrEqualTo(2);
      assertThat(row.getDouble(2)).isEqualTo(shop.worth(row.getString(0), picks));
    }
    assertThat(rows.stream().mapToDouble(row -> row.getDouble(2)).sum() / 30)
        .isCloseTo(number("value"), CLOSE);
  }

  @Test
  void picksAsCsvListUnservedRequestsToo() throws IOException {
    log = file("few.csv", "user,item,score", "ann,x,1", "ann,y,3", "bob,z,2");
    Path catalog = file("catalog.csv", "item", "x", "y");
    List<Object> options = List.of("--picks", 2, "--picks-format", "csv", "--out", out);
    Cli.run("evaluate", "--log", log, "--catalog", catalog, options).succeeded();

    assertThat(TestSpark.session().read().textFile(out + "/picks.csv").collectAsList())
        .containsOnly("request,rank,item,value", "ann,1,y,4.0", "ann,2,x,4.0", "bob,,,0.0");
  }

  @Test
  void compareHasARowForEveryCombination() throws IOException {
    List<String> grid = List.of("--size", "2,4", "--picks", "1,2", "--algorithm", "exact,popular");
    Cli run = Cli.run("compare", "--log", log, grid, "--out", out).succeeded();

    JsonNode results = Cli.summary(out).path("results");
    assertThat(results).hasSize(8);
    for (JsonNode row : results) {
      double optimum = shop.optimum(row.path("size").asInt(), ANY, row.path("picks").asInt(), ANY);
      if (row.path("algorithm").asText().equals("exact")) {
        assertThat(row.path("value").asDouble()).isCloseTo(optimum, CLOSE);
      } else {
        assertThat(row.path("value").asDouble()).isPositive().isLessThan(optimum + 1e-9);
      }
    }
    assertThat(run.out()).hasLineCount(11).doesNotContain("NaN");
    assertThat(Files.readAllLines(out.resolve("results.csv"))).hasSize(9);
  }

  @Test
  void preparedObjectivesAreWorthWhatTheLogIs() {
    Path prepared = temp.resolve("prepared");
    Cli.run("prepare", "--log", log, "--out", prepared).succeeded();
    Cli.run("solve", "--objectives", prepared, "--size", 4, "--picks", 2, "--out", out).succeeded();

    assertThat(Cli.summary(prepared).path("objectives").asInt()).isEqualTo(30);
    assertThat(number("value")).isCloseTo(shop.optimum(4, ANY, 2, ANY), CLOSE);
  }

  @Test
  void whatIsGeneratedCanBeSolved() {
    Path made = temp.resolve("made");
    Cli.run("generate", "coverage", "--out", made).succeeded();
    Cli.run("solve", "--objectives", made, "--size", 20, "--picks", 1, "--out", out).succeeded();

    assertThat(number("value")).isPositive().isLessThanOrEqualTo(number("upperBound"));
  }
}
