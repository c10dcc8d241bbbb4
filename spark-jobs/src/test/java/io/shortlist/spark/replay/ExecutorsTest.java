package io.shortlist.spark.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.core.online.Policy;
import io.shortlist.core.online.PolicyVariant;
import io.shortlist.core.online.RequestCursor;
import io.shortlist.core.online.RewardRecord;
import io.shortlist.core.online.Schedule;
import io.shortlist.spark.TestSpark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

/** Replays on Spark against the same replays in one thread. */
class ExecutorsTest {
  private static final int ITEMS = 30;

  private static JavaRDD<Request> shuffled(List<Request> requests, int partitions) {
    List<Request> copy = new ArrayList<>(requests);
    Collections.shuffle(copy, new Random(partitions));
    return JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext())
        .parallelize(copy, partitions);
  }

  /** In the order of play: several requests share each time, and positions restart with it. */
  private static List<Request> requests(int count) {
    Random random = new Random(1);
    List<Request> requests = new ArrayList<>();
    for (int place = 0; place < count; place++) {
      int[] items = random.ints(4, 0, ITEMS).distinct().toArray();
      double[] weights = random.doubles(items.length).toArray();
      Objective objective =
          Objective.builder().max(1, items, weights).sum(0.5, 1, items, weights).build();
      long position = place % 4 * 1000 + place;
      requests.add(
          new Request("q" + place, random.nextDouble(), place / 4 - 9, position, objective));
    }
    return requests;
  }

  @Test
  void bothWaysOfPlayingEqualAPlainLoopForAnyPartitionsAndRowOrder() {
    List<Request> requests = requests(200);
    BlockBuilder builder = new BlockBuilder();
    requests.forEach(request -> builder.add(request.objective(), request.weight()));
    Block block = builder.build();
    Schedule schedule = Schedule.of(new long[] {1, 120, 3, 40, 36});
    for (List<Policy> policies : List.of(List.of(Policy.OGA), List.of(Policy.values()))) {
      List<PolicyVariant> variants =
          policies.stream()
              .map(policy -> new PolicyVariant(policy, null, 6, PickRule.of(2)))
              .toList();
      ReplayPlan replay = new ReplayPlan(ITEMS, variants, schedule, new long[] {1, 2, 3});
      List<RewardRecord> expected = new ArrayList<>();
      for (int variant = 0; variant < variants.size(); variant++) {
        expected.addAll(
            replay.player(variant, 0, 1).play(new RequestCursor(List.of(block).iterator(), 0)));
      }
      try (Sequence whole = new Sequence(shuffled(requests, 3), 1);
          Sequence spread = new Sequence(shuffled(requests, 2), 1 + 2 * policies.size())) {
        Stream.of(
                WholeSequenceTasks.play(replay, whole).collect(),
                JobPerStep.play(replay, spread, line -> {}))
            .forEach(
                records ->
                    assertThat(records)
                        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("seconds")
                        .containsExactlyElementsOf(expected));
      }
    }
  }

  private static List<String> sample(List<Request> population, int partitions, long seed) {
    double weight = population.stream().mapToDouble(Request::weight).sum();
    try (Sampler sampler = new Sampler(shuffled(population, partitions), weight)) {
      List<Request> drawn = sampler.draw(4000, seed).collect();
      assertThat(drawn.stream().map(Request::position).distinct()).hasSize(4000);
      return drawn.stream()
          .sorted(Comparator.comparingLong(Request::position))
          .map(Request::id)
          .toList();
    }
  }

  @Test
  void samplesFollowTheWeightsAndTheSeedAlone() {
    List<Request> population = new ArrayList<>();
    for (Request request : requests(5)) {
      population.add(new Request(request.id(), population.size(), 0, 0, request.objective()));
    }
    List<String> sample = sample(population, 1, 7);
    for (int weight = 0; weight < 5; weight++) {
      assertThat(Collections.frequency(sample, "q" + weight) / 4000.0)
          .isCloseTo(weight / 10.0, within(weight == 0 ? 0 : 0.025));
    }
    assertThat(sample(population, 4, 7)).isEqualTo(sample).isNotEqualTo(sample(population, 1, 8));
  }
}
