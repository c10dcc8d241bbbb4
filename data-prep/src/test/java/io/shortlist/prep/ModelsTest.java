package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Each model of a log against its definition, on every subset of the items. */
class ModelsTest extends Fixtures {
  private static final Map<String, List<String>> TOPICS =
      Map.of(
          "a", List.of("x"),
          "b", List.of("x", "y"),
          "c", List.of("y", "z"),
          "d", List.of("x", "y", "z"),
          "e", List.of(),
          "f", List.of("z"));
  private static final String ITEMS =
      "item,title,genres\na,A,x\nb,B,x|y|x\nc,C,y | z\nd,D,x|y|z\ne,E,\nf,F,z\nunasked,U,w\n";

  private void check(
      UnaryOperator<Input> model,
      double minScore,
      ToDoubleBiFunction<Map<String, Double>, Set<String>> definition) {
    Random random = new Random(3);
    Map<String, Map<String, Double>> scores = new HashMap<>(Map.of("none", new HashMap<>()));
    StringBuilder text = new StringBuilder("user,item,score\nnone,a,0\n");
    for (int row = 0; row < 40; row++) {
      String request = "u" + random.nextInt(6);
      String item = Character.toString('a' + random.nextInt(6));
      double score = random.nextInt(8) * 0.7;
      text.append(request + "," + item + "," + score + "\n");
      scores.putIfAbsent(request, new HashMap<>());
      if (score > 0 && score >= minScore) {
        scores.get(request).merge(item, score, Double::sum);
      }
    }
    Loaded loaded = load(model.apply(log(text.toString()).items(file("items.csv", ITEMS))));
    assertThat(loaded.ids()).containsExactlyInAnyOrderElementsOf(scores.keySet());
    assertThat(loaded.items().size()).isEqualTo(7);
    scores.forEach(
        (id, own) -> loaded.assertOnAllSubsets(id, picks -> definition.applyAsDouble(own, picks)));
  }

  private static DoubleStream picked(Map<String, Double> scores, Set<String> picks) {
    return picks.stream().mapToDouble(item -> scores.getOrDefault(item, 0.0));
  }

  private static Map<String, Double> inTopic(Map<String, Double> scores, String topic) {
    Map<String, Double> inside = new HashMap<>(scores);
    inside.keySet().removeIf(item -> !TOPICS.get(item).contains(topic));
    return inside;
  }

  @Test
  void sum() {
    check(input -> input, 0, (scores, picks) -> picked(scores, picks).sum());
  }

  @Test
  void cappedSum() {
    check(input -> input.cap(6), 0, (scores, picks) -> Math.min(6, picked(scores, picks).sum()));
  }

  @Test
  void best() {
    check(
        input -> input.model("best"), 0, (scores, picks) -> picked(scores, picks).max().orElse(0));
  }

  @Test
  void coverageOfRowsAboveAMinimum() {
    check(
        input -> input.model("coverage").minScore(3),
        3,
        (scores, picks) -> picked(scores, picks).sum() > 0 ? 1 : 0);
  }

  @Test
  void topics() {
    check(
        input -> input.model("topics"),
        0,
        (scores, picks) -> {
          double pairs = 0;
          double total = 0;
          for (String topic : List.of("x", "y", "z")) {
            Map<String, Double> inside = inTopic(scores, topic);
            pairs += inside.size();
            total += inside.size() * picked(inside, picks).max().orElse(0);
          }
          return pairs == 0 ? 0 : total / pairs;
        });
  }

  @Test
  void topicCoverage() {
    check(
        input -> input.model("topic-coverage"),
        0,
        (scores, picks) -> {
          double all = 0;
          double covered = 0;
          for (String topic : List.of("x", "y", "z")) {
            Map<String, Double> inside = inTopic(scores, topic);
            double mass = picked(inside, inside.keySet()).sum();
            all += mass;
            covered += picked(inside, picks).sum() > 0 ? mass : 0;
          }
          return all == 0 ? 0 : covered / all;
        });
  }

  @Test
  void aMinimumAdmitsNegativeScoresAsNothing() {
    assertThat(load(log("q Q0 a 1 2.5 t\nr Q0 b 1 -7.1 t\n").minScore(0)).scores())
        .isEqualTo(Map.of("q", Map.of("a", 2.5), "r", Map.of()));
  }

  @Test
  void topicsThatMatchNoItemAreRefused() {
    Input input = log("user,item\nu,7\n").items(file("items.csv", "item,topics\n007,x\n"));
    assertRefused(input.model("topics"), "None of the input's items has a topic");
    assertThat(load(input).notes()).contains("lacks 1 of the input's 1 items, such as \"7\"");
  }

  @Test
  void teams() {
    double[] h = {9, 6, 3.5, 4};
    double[][] overlaps = {{0, -2, -3, -1}, {-2, 0, 0, -3}, {-3, 0, 0, 0}, {-1, -3, 0, 0}};
    String task =
        "{'id': 't', 'items': ['a', 'b', 'c', 'd'], 'h': %s, 'H': %s}"
            .formatted(Arrays.toString(h), Arrays.deepToString(overlaps));
    load(Input.teams(json("teams.jsonl", task)))
        .assertOnAllSubsets(
            "t",
            picks -> {
              double worth = 0;
              for (String one : picks) {
                worth += h[one.charAt(0) - 'a'];
                for (String other : picks) {
                  worth += overlaps[one.charAt(0) - 'a'][other.charAt(0) - 'a'] / 2;
                }
              }
              return worth;
            });
  }

  @Test
  void aTeamThatIsNoSumOfPotentialsIsRefusedByName() {
    Map.of(
            "[[0, -2], [-2, 0]]", "h + H*1 is -1.0 for the item \"bo\"",
            "[[0, 1], [1, 0]]", "\"al\" and \"bo\" is positive",
            "[[0, -1], [0, 0]]", "symmetric",
            "[[-1, 0], [0, 0]]", "diagonal")
        .forEach(
            (overlaps, reason) -> {
              String task =
                  "{'id': 'ship', 'items': ['al', 'bo'], 'h': [5, 1], 'H': " + overlaps + "}";
              assertRefused(
                  Input.teams(json("t.jsonl", task)), "line 1", "\"ship\" is not a sum", reason);
            });
    assertRefused(Input.teams(json("t.jsonl", "{'h': [1, 1], 'H': [[0]]}")), "2 by 2");
  }
}
