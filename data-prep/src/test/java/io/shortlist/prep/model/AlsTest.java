package io.shortlist.prep.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.Fixtures;
import io.shortlist.prep.Input;
import io.shortlist.prep.load.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class AlsTest extends Fixtures {
  /** Two tastes of four items each. Every user has missed one item of their own taste. */
  private static List<String> rows() {
    List<String> rows = new ArrayList<>(List.of("zero,a0,0"));
    for (int user = 10; user < 26; user++) {
      for (int item = 0; item < 4; item++) {
        if (item != user % 4) {
          rows.add("u" + user + "," + (user < 18 ? "a" : "b") + item + ",3");
        }
      }
    }
    return rows;
  }

  @Test
  void closingFreesWhatTrainingCachedAndNothingElse() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark().sparkContext());
    try (Workload sums = log(String.join("\n", rows())).load(spark())) {
      JavaRDD<Request> requests = sums.requests().cache();
      Set<Integer> before = Set.copyOf(context.getPersistentRDDs().keySet());

      try (Als als = new Als(requests, 50, 2, Als.Feedback.IMPLICIT, 5)) {
        assertThat(als.requests(als.nearest(2, Nearest.Search.AUTO)).count()).isEqualTo(17);
      }

      assertThat(before).containsAll(context.getPersistentRDDs().keySet());
      assertThat(context.getPersistentRDDs()).containsKey(requests.id());
      requests.unpersist(false);
    }
  }

  @Test
  void aRequestIsWorthItsBestPredictionWhateverTheRowOrder() {
    List<String> rows = rows();
    Map<Integer, double[]> items;
    Map<Integer, double[]> users;
    try (Workload sums = log(String.join("\n", rows)).load(spark());
        Als als = new Als(sums.requests(), rows.size(), 2, Als.Feedback.IMPLICIT, 5)) {
      items = als.itemVectors();
      users = als.requestVectors().collectAsMap();
    }
    Collections.shuffle(rows, new Random(1));
    Input input = log(String.join("\n", rows)).model("als").rank(2).nearest(4).seed(5);
    Loaded loaded = load(input);
    for (int user = 10; user < 26; user++) {
      double[] taste = users.get(user - 10);
      ToDoubleFunction<String> predicted =
          id -> {
            double[] vector = items.get(loaded.items().indexOf(id));
            return taste[0] * vector[0] + taste[1] * vector[1];
          };
      List<String> nearest =
          loaded.itemIds().stream()
              .sorted(Comparator.comparingDouble(predicted).reversed())
              .limit(4)
              .toList();
      loaded.assertOnAllSubsets(
          "u" + user,
          picks ->
              nearest.stream().filter(picks::contains).mapToDouble(predicted).reduce(0, Math::max));
      String unseen = (user < 18 ? "a" : "b") + user % 4;
      assertThat(loaded.value("u" + user, Set.of(unseen))).isGreaterThan(0.5);
    }
    loaded.assertOnAllSubsets("zero", picks -> 0);
    assertRefused(input.minScore(4), "nothing to learn");
  }
}
