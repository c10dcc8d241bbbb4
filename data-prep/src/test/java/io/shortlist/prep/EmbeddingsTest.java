package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class EmbeddingsTest extends Fixtures {
  private static final Map<String, double[]> ITEMS = vectors("i", 7);
  private static final Map<String, double[]> REQUESTS = vectors("r", 4);

  private static Map<String, double[]> vectors(String prefix, int count) {
    Random random = new Random(count);
    Map<String, double[]> vectors = new TreeMap<>();
    for (int at = 0; at < count; at++) {
      vectors.put(prefix + at, random.doubles(3, -1, 1).toArray());
    }
    return vectors;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(at -> a[at] * b[at]).sum();
  }

  private static void check(
      Input input, Map<String, double[]> requests, ToDoubleBiFunction<double[], double[]> alike) {
    Loaded loaded = load(input.nearest(3));
    assertThat(loaded.ids()).containsExactlyInAnyOrderElementsOf(requests.keySet());
    requests.forEach(
        (id, vector) -> {
          List<String> nearest =
              ITEMS.keySet().stream()
                  .sorted(
                      Comparator.comparingDouble(
                          item -> -alike.applyAsDouble(vector, ITEMS.get(item))))
                  .limit(3)
                  .toList();
          loaded.assertOnAllSubsets(
              id,
              picks ->
                  nearest.stream()
                      .filter(picks::contains)
                      .mapToDouble(item -> alike.applyAsDouble(vector, ITEMS.get(item)))
                      .reduce(0, Math::max));
        });
  }

  private String lines(String name, Map<String, double[]> vectors) {
    return json(
        name,
        vectors.entrySet().stream()
            .map(
                row ->
                    "{'code': '%s', 'xs': %s}"
                        .formatted(row.getKey(), Arrays.toString(row.getValue())))
            .toArray(String[]::new));
  }

  @Test
  void cosinesOfParquetArraysAndMllibVectors() {
    List<Row> items = new ArrayList<>();
    ITEMS.forEach(
        (id, vector) -> items.add(RowFactory.create(id, Vectors.dense(vector).toSparse())));
    StructType schema =
        new StructType().add("id", DataTypes.StringType).add("features", SQLDataTypes.VectorType());
    spark().createDataFrame(items, schema).write().parquet(path("items"));
    spark().read().json(lines("requests.jsonl", REQUESTS)).write().parquet(path("requests"));
    check(
        Input.itemEmbeddings(path("items")).requestEmbeddings(path("requests")),
        REQUESTS,
        (a, b) -> dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)));
  }

  @Test
  void dotProducts() {
    Input input =
        Input.itemEmbeddings(lines("items", ITEMS)).requestEmbeddings(lines("requests", REQUESTS));
    check(input.similarity("dot"), REQUESTS, EmbeddingsTest::dot);
  }

  @Test
  void distancesAmongTheItemsThemselves() {
    check(
        Input.itemEmbeddings(lines("items", ITEMS)).similarity("euclidean"),
        ITEMS,
        (a, b) -> 1 / (1 + Math.sqrt(dot(a, a) + dot(b, b) - 2 * dot(a, b))));
  }

  @Test
  void refusesVectorsThatDoNotFit() {
    String first = "{'id': 'a', 'v': [1, 2]}";
    assertRefused(
        Input.itemEmbeddings(json("i", first, "{'id': 'b', 'v': [1]}")), "line 2", "has 1 numbers");
    assertRefused(
        Input.itemEmbeddings(json("i", first, "{'id': 'a', 'v': [2, 1]}")), "line 2", "second");
    assertRefused(
        Input.itemEmbeddings(json("i", first, "{'id': 'b', 'v': [1, NaN]}")), "line 2", "NaN");
    assertRefused(
        Input.itemEmbeddings(json("i", first)).requestEmbeddings(lines("r", REQUESTS)),
        "r, line 1",
        "the items' have 2");
    Input two = Input.itemEmbeddings(json("i", "{'id': 'a', 'text': [1], 'image': [2]}"));
    assertRefused(two, "\"text\", \"image\"", "--embedding-column");
    assertThat(load(two.embeddingColumn("image").similarity("dot")).scores())
        .isEqualTo(Map.of("a", Map.of("a", 4.0)));
  }
}
