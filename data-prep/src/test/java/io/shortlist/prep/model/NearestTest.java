package io.shortlist.prep.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.objective.Objective;
import io.shortlist.prep.Fixtures;
import io.shortlist.prep.model.Nearest.Search;
import io.shortlist.prep.model.Nearest.Similarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestTest extends Fixtures {
  private static final int COUNT = 10;

  /** Vectors of 13 numbers around 20 centres, times a unit and off an origin. */
  private static List<double[]> clustered(int count, long seed, double unit, double origin) {
    Random random = new Random(seed);
    List<double[]> vectors = new ArrayList<>();
    for (int left = count; left > 0; left--) {
      Random centre = new Random(1000003L * random.nextInt(20));
      double[] vector = new double[13];
      Arrays.setAll(
          vector, at -> origin + unit * (centre.nextGaussian() + random.nextGaussian() / 2));
      vectors.add(vector);
    }
    return vectors;
  }

  private static SortedMap<Integer, double[]> numbered(List<double[]> vectors) {
    SortedMap<Integer, double[]> byItem = new TreeMap<>();
    vectors.forEach(vector -> byItem.put(2 * byItem.size(), vector));
    return byItem;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(at -> a[at] * b[at]).sum();
  }

  private static double alike(Similarity similarity, double[] a, double[] b) {
    double[] apart = IntStream.range(0, a.length).mapToDouble(at -> a[at] - b[at]).toArray();
    return switch (similarity) {
      case COSINE -> dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
      case DOT -> dot(a, b);
      case EUCLIDEAN -> 1 / (1 + Math.sqrt(dot(apart, apart)));
    };
  }

  private Nearest search(
      SortedMap<Integer, double[]> items,
      List<double[]> requests,
      int partitions,
      Similarity similarity,
      Search search) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark().sparkContext());
    return Nearest.of(
        items,
        context.parallelize(requests, partitions),
        new Nearest.Choice(similarity, COUNT, search, 7));
  }

  @ParameterizedTest
  @CsvSource({"COSINE, 1, 0", "DOT, 1e39, 0", "EUCLIDEAN, 1, 1e9"})
  void theIndexFindsNearlyAllThatTheExactSearchDoesAndSaysHowMany(
      Similarity similarity, double unit, double origin) {
    SortedMap<Integer, double[]> items = numbered(clustered(3000, 1, unit, origin));
    List<double[]> requests = clustered(600, 2, unit, origin);
    Nearest exact = search(items, requests, 2, similarity, Search.AUTO);
    Nearest indexed = search(items, requests, 2, similarity, Search.INDEX);

    long found = 0;
    for (double[] request : requests.subList(0, 100)) {
      double[] all =
          items.values().stream().mapToDouble(v -> alike(similarity, request, v)).toArray();
      List<Integer> truth =
          items.keySet().stream()
              .sorted(Comparator.comparingDouble(item -> -all[item / 2]))
              .limit(COUNT)
              .toList();
      Objective objective = indexed.objective(request);
      assertThat(Arrays.stream(exact.objective(request).items(0)).boxed()).isEqualTo(truth);
      for (int entry = 0; entry < COUNT; entry++) {
        int item = objective.items(0)[entry];
        assertThat(objective.weights(0)[entry] / all[item / 2]).isCloseTo(1, within(1e-5));
        found += truth.contains(item) ? 1 : 0;
      }
    }

    assertThat(exact.recall()).isEmpty();
    assertThat(exact.note()).isEmpty();
    assertThat(found / 100.0 / COUNT)
        .isGreaterThan(0.95)
        .isCloseTo(indexed.recall().orElseThrow(), within(0.025));
    assertThat(indexed.note().orElseThrow()).contains("about the items found");
  }

  @Test
  void theIndexDoesNotDependOnTheRequestsOrderOrPartitions() {
    SortedMap<Integer, double[]> items = numbered(clustered(2000, 1, 1, 0));
    List<double[]> requests = clustered(900, 2, 1, 0);
    Nearest first = search(items, requests, 1, Similarity.COSINE, Search.INDEX);
    Collections.shuffle(requests, new Random(3));
    Nearest second = search(items, requests, 5, Similarity.COSINE, Search.INDEX);

    assertThat(second.recall()).isPresent().isEqualTo(first.recall());
    assertThat(second.objectives(requests))
        .isEqualTo(requests.stream().map(first::objective).toList());
  }

  @Test
  void givingUpTheIndexIsSaid() {
    Nearest nearest =
        search(
            numbered(clustered(COUNT, 1, 1, 0)),
            clustered(9, 2, 1, 0),
            1,
            Similarity.DOT,
            Search.INDEX);

    assertThat(nearest.recall()).isEmpty();
    assertThat(nearest.note().orElseThrow()).contains("compared with every item");
  }

  @Test
  void tiesGoToEarlierItemsAndZerosAreLikeNothing() {
    SortedMap<Integer, double[]> items = numbered(Collections.nCopies(1200, new double[] {1, 2}));
    List<double[]> requests =
        List.of(new double[] {0, 0}, new double[] {-1, 0}, new double[] {2, 4});

    for (Search search : Search.values()) {
      Nearest nearest = search(items, requests, 1, Similarity.COSINE, search);

      assertThat(nearest.objective(requests.get(0))).isEqualTo(Objective.EMPTY);
      assertThat(nearest.objective(requests.get(1))).isEqualTo(Objective.EMPTY);
      assertThat(nearest.objective(requests.get(2)).items(0)).hasSize(COUNT);
    }
    assertThat(new Nearest(items, Similarity.DOT, 3).objective(requests.get(2)).items(0))
        .containsExactly(0, 2, 4);
  }
}
