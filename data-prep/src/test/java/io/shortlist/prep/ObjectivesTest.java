package io.shortlist.prep;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.load.Prepared;
import io.shortlist.prep.load.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectivesTest extends Fixtures {
  private static final String LINES =
      """
      {"id": "q1", "weight": 3, "terms": [\
      {"type": "sum", "coefficient": 2, "cap": 1, "items": ["a", "b"], "weights": [1, 0.5]},\
      {"type": "max", "coefficient": 0.4, "items": ["a", "é"], "weights": [5, 3]}]}

      {"terms": [{"items": ["007", "b"]}]}
      {"id": "q3", "weight": null, "terms": []}
      """;

  private static void assertAsDefined(Loaded loaded, String second) {
    assertThat(loaded.ids()).containsExactly("q1", second, "q3");
    assertThat(loaded.requests()).extracting(Request::weight).containsExactly(3.0, 1.0, 1.0);
    loaded.assertOnAllSubsets(
        "q1",
        picks ->
            2 * (picks.contains("a") ? 1 : picks.contains("b") ? 0.5 : 0)
                + 0.4 * (picks.contains("a") ? 5 : picks.contains("é") ? 3 : 0));
    loaded.assertOnAllSubsets(
        second, picks -> picks.stream().filter(List.of("007", "b")::contains).count());
    loaded.assertOnAllSubsets("q3", picks -> 0);
  }

  @Test
  void readsJsonLinesInAnyForm() {
    assertAsDefined(load(Input.objectives(file("a", LINES)).splitBytes(90)), "3");
    assertAsDefined(load(Input.objectives(file("b", LINES.getBytes(UTF_16)))), "3");
    assertAsDefined(load(Input.objectives(file("c", packed(LINES, GZIPOutputStream::new)))), "3");
    assertAsDefined(load(Input.objectives(file("d", "\ufeff// note\r\n" + LINES))), "4");
  }

  @Test
  void readsParquetWithTheSameColumns() {
    spark().read().json(file("a.jsonl", LINES)).write().parquet(path("objectives"));
    assertAsDefined(load(Input.objectives(path("objectives"))), "2");
  }

  @Test
  void numbersAsIdsKeepTheirDigits() {
    String line = "{'id': 5, 'wieght': 2, 'terms': [{'items': [9223372036854775809, 7, '007']}]}";
    Loaded loaded = load(Input.objectives(json("a", line)));
    assertThat(loaded.itemIds()).containsExactly("007", "7", "9223372036854775809");
    assertThat(loaded.notes()).contains("\"wieght\" is not used");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          {'terms': [{'items': ['a', 'a']}]}                       > "a" is listed twice
          {'terms': [{'items': ['a'], 'weights': [1, 2]}]}         > 1 items but 2 weights
          {'terms': [{'items': ['a'], 'weights': [-1]}]}           > is negative
          {'terms': [{'items': ['a'], 'weights': [NaN]}]}          > is not a number
          {'terms': [{'items': ['a'], 'weights': [null]}]}         > is not a number
          {'terms': [{'items': ['a'], 'weights': [1e999]}]}        > above the limit
          {'terms': [{'items': ['a'], 'weights': [1e80], 'coefficient': 1e80}]} > above the limit
          {'terms': [{'items': ['a'], 'weight': [2]}]}             > the key "weight"
          {'terms': [{'items': ['a'], 'type': 'min'}]}             > neither sum nor max
          {'terms': [{'items': ['a'], 'type': 'max', 'cap': 1}]}   > a max term has a cap
          {'terms': [{'items': [1.5]}]}                            > not an id
          {'terms': [{'items': 'a'}]}                              > must be a list
          {'terms': [], 'weight': -2}                              > is negative
          {'terms': [], 'terms': []}                               > Duplicate
          {'id': 'q'}                                              > no "terms"
          {'terms': []} {'terms': []}                              > not valid JSON
          {'terms': [                                              > not valid JSON
          """)
  void namesTheBadLine(String line, String reason) {
    Input input = Input.objectives(json("o.jsonl", "{'terms': [{'items': ['z']}]}", line));
    assertRefused(input, "o.jsonl, line 2: ", reason);
    assertThat(load(input.skippingBadRows()).itemIds()).containsExactly("z");
  }

  @Test
  void refusesInputWithNothingToOptimize() {
    assertRefused(Input.objectives(json("a", "{'terms': []}")), "names no items");
    assertRefused(
        Input.objectives(json("b", "{'weight': 0, 'terms': [{'items': [1]}]}")), "weight 0");
  }

  @Test
  void aPreparedFolderReadsBackTheSame() {
    Input input =
        log("user,item,score,time\nu2,a,1.1,2024-01-09\nu1,\" b\",2,2024-01-02\nu1,a,3,2024-01-03\nu3,a,0,1969-07-20")
            .items(file("items.csv", "item,title\n\" b\",\"B,\n\"\ndry,\n"))
            .cap(4)
            .halfLife(Duration.ofDays(3000));
    try (Workload workload = input.load(spark())) {
      Prepared.write(workload, path("prepared"));
    }
    file("prepared/summary.json", "{}");
    Loaded stored = load(Input.objectives(path("prepared")));
    assertThat(stored.dump()).isEqualTo(load(input).dump());
    assertThat(stored.itemIds()).containsExactly(" b", "a", "dry");
    assertThat(stored.items().title(0)).isEqualTo("B,\n");
    assertThat(stored.items().title(1)).isNull();
    assertThat(
            load(Input.objectives(path("prepared")).from(Instant.parse("2024-01-05T00:00:00Z")))
                .scores())
        .isEqualTo(Map.of("u2", Map.of("a", 1.1)));
    assertRefused(Input.log(path("prepared")), "as --objectives");

    file("prepared/shortlist-input.json", "{\"formatVersion\": 2}");
    assertRefused(Input.objectives(path("prepared")), "format 2", "Upgrade");
  }
}
