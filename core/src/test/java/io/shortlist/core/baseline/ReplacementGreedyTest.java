package io.shortlist.core.baseline;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.cases.Problem;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Dropout;
import io.shortlist.core.objective.DropoutCase;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Room;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Solution;
import io.shortlist.core.solve.Solver;
import io.shortlist.core.solve.SolverSettings;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementGreedyTest {
  /** Whole numbers keep both implementations exact, so they even break ties alike. */
  @ParameterizedTest
  @EnumSource
  void incrementalGainsGiveTheCatalogOfThePublishedPseudocode(Draws.Rules kind) {
    forSeeds(
        300,
        random -> {
          int items = 10;
          int mostTerms = random.nextBoolean() ? 1 : 4;
          List<PlainObjective> plain =
              Stream.generate(
                      () ->
                          PlainObjective.random(
                              random, items, mostTerms, () -> 1 + random.nextInt(1000)))
                  .limit(12)
                  .toList();
          double[] weights = random.ints(12, 1, 4).asDoubleStream().toArray();
          Problem problem = new Problem(items, plain, weights, Draws.rule(random, kind, items));
          int size = 1 + random.nextInt(items);

          assertThat(
                  ReplacementGreedy.catalog(
                      problem.objectives(), CatalogRule.of(items, size), problem.rule()))
              .isEqualTo(PlainObjective.members(fromThePseudocode(problem, size)));
        });
  }

  @ParameterizedTest
  @EnumSource
  void passesGiveTheCatalogOfOneTaskHoweverFewChangesTheyList(Draws.Rules kind) {
    forSeeds(
        150,
        random -> {
          int items = 10 + random.nextInt(20);
          int mostTerms = random.nextBoolean() ? 1 : 4;
          List<PlainObjective> plain =
              Stream.generate(
                      () ->
                          PlainObjective.random(
                              random, items, mostTerms, () -> 1 + random.nextInt(5) / 3.0))
                  .limit(20)
                  .toList();
          PickRule rule = Draws.rule(random, kind, items);
          double rate = random.nextInt(4) == 0 ? 0.3 : 0;
          Objectives objectives = new DropoutCase(items, plain, rule, rate).objectives(1);
          CatalogRule allowed =
              random.nextBoolean() ? Draws.budget(random, items) : Draws.costed(random, items);

          int[] catalog = ReplacementGreedy.catalog(objectives, allowed, rule);

          assertThat(allowed.allows(catalog)).isTrue();
          for (int changes : new int[] {0, 2, 18, 5000}) {
            assertThat(
                    ReplacementGreedy.inParts(objectives, allowed, rule, null, guessing(changes)))
                .isEqualTo(catalog);
          }
        });
  }

  /** Many stretches, items that are not watched, and leading items that come in no order. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void longGuessesSettleOnTheCatalogOfOneTask(int mostTerms) {
    forSeeds(
        4,
        random -> {
          int items = 12_000;
          List<Request> requests = new ArrayList<>();
          for (int left = 8000; left > 0; left--) {
            ObjectiveBuilder builder = Objective.builder();
            for (int terms = 1 + random.nextInt(mostTerms); terms > 0; terms--) {
              int[] wanted =
                  random
                      .doubles(5)
                      .mapToInt(draw -> (int) Math.pow(items, draw))
                      .distinct()
                      .toArray();
              double[] weights = random.ints(wanted.length, 1, 6).asDoubleStream().toArray();
              builder.sum(1, mostTerms == 1 ? 100 : 5, wanted, weights);
            }
            requests.add(new Request("r", 1, 0, left, builder.build()));
          }
          LocalObjectives objectives = LocalObjectives.of(items, requests);
          PickRule rule = PickRule.of(2);
          CatalogRule allowed = CatalogRule.of(items, 400).keeping(new int[] {77});
          int[] expected = ReplacementGreedy.catalog(objectives, allowed, rule);

          Objectives spread = objectives.within(new Room(0, 0, 0));
          int[] some = IntArrays.shuffle(IntStream.range(0, 500).toArray(), new Random(1));
          ReplacementGreedy.Leading leading =
              new ReplacementGreedy.Leading(some, spread.narrowed(some, 0));
          assertThat(ReplacementGreedy.catalog(spread, allowed, rule, leading)).isEqualTo(expected);
          int[] byPasses =
              GuessingGreedy.play(
                  spread,
                  GreedyRounds.all(GreedyOrder.byGain(allowed), rule, spread.totals().units()),
                  GuessingGreedy.MOST_CHANGES);
          assertThat(byPasses).containsExactlyInAnyOrder(expected);
        });
  }

  /** Under dropout every round changes the gain of every item that is wanted beside its own. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void hundredsOfRoundsSettleInAFewPasses(double rate) {
    Random random = new Random(1);
    int items = 3000;
    PickRule rule = PickRule.of(3);
    List<Request> requests = new ArrayList<>();
    for (int left = 20_000; left > 0; left--) {
      int[] wanted =
          random.doubles(10).mapToInt(draw -> (int) Math.pow(items, draw)).distinct().toArray();
      double[] weights = random.ints(wanted.length, 1, 6).asDoubleStream().toArray();
      Dropout.of(rate, rule, 0)
          .apply(
              Objective.builder().sum(1, Double.POSITIVE_INFINITY, wanted, weights).build(),
              1,
              0,
              (objective, weight, count) ->
                  requests.add(new Request("r", weight, 0, 0, objective)));
    }
    LocalObjectives objectives = LocalObjectives.of(items, requests);
    CatalogRule allowed = CatalogRule.of(items, 300);

    Solution byPasses =
        new Solver(objectives.within(new Room(0, 0, 0)), allowed, rule, SolverSettings.defaults())
            .solve(Algorithm.REPLACEMENT_GREEDY);

    assertThat(byPasses.catalog()).isEqualTo(ReplacementGreedy.catalog(objectives, allowed, rule));
    assertThat(byPasses.passes()).isBetween(3L, 15L);
  }

  private static BiFunction<Objectives, GreedyRounds, int[]> guessing(int mostChanges) {
    return (some, rounds) -> GuessingGreedy.play(some, rounds, mostChanges);
  }

  /** Weights are halves and whole numbers, so that equal gains are equal to the last bit. */
  @ParameterizedTest
  @EnumSource
  void roundsAmongTheLeadingItemsAreThoseAmongAll(Draws.Rules kind) {
    Set<Integer> narrowings = new HashSet<>();
    forSeeds(
        60,
        random -> {
          int items = 200;
          List<Request> requests = new ArrayList<>();
          int longest = 1 + random.nextInt(random.nextBoolean() ? 5 : 60);
          for (int left = random.nextInt(80); left >= 0; left--) {
            ObjectiveBuilder builder = Objective.builder();
            for (int terms = random.nextInt(3); terms >= 0; terms--) {
              int[] wanted =
                  random.ints(longest, 1, items).map(random::nextInt).distinct().toArray();
              double[] weights =
                  random.ints(wanted.length, 2, 5).mapToDouble(n -> n / 2.0).toArray();
              builder.max(1, wanted, weights);
            }
            requests.add(new Request("r" + left, 1, 0, left, builder.build()));
          }
          Objectives objectives = LocalObjectives.of(items, requests);
          PickRule rule = Draws.rule(random, kind, items);
          CatalogRule allowed =
              CatalogRule.of(items, 2 + random.nextInt(4))
                  .keeping(new int[] {150})
                  .excluding(new int[] {random.nextInt(9)});
          int[] catalog = ReplacementGreedy.catalog(objectives, allowed, rule);

          assertThat(ReplacementGreedy.inParts(objectives, allowed, rule, null, guessing(18)))
              .isEqualTo(catalog);
          List<Integer> groundSets = new ArrayList<>();
          BiFunction<Objectives, GreedyRounds, int[]> inOneTask =
              (some, rounds) -> {
                groundSets.add(some.items());
                return ReplacementGreedy.gathered(some, List.of(rounds)).get(0);
              };
          assertThat(ReplacementGreedy.inParts(objectives, allowed, rule, null, inOneTask))
              .isEqualTo(catalog);
          narrowings.add(groundSets.size());
        });
    assertThat(narrowings).contains(1, 2, 3);
  }

  /** One request per item, which is worth that item's score. */
  private static int[] knapsack(double[] scores, double[] costs, double budget) {
    List<Request> requests = new ArrayList<>();
    for (int item = 0; item < scores.length; item++) {
      Objective objective =
          Objective.builder().max(scores[item], new int[] {item}, new double[] {1}).build();
      requests.add(new Request("r" + item, 1, 0, item, objective));
    }
    Objectives objectives = LocalObjectives.of(scores.length, requests);
    CatalogRule allowed = CatalogRule.of(scores.length, scores.length).costing(costs, budget);
    int[] catalog = ReplacementGreedy.catalog(objectives, allowed, PickRule.of(1));
    assertThat(Popular.catalog(objectives, allowed)).isEqualTo(catalog);
    return catalog;
  }

  @Test
  void withCostsNeitherACheapTrifleNorOneDearItemMisleads() {
    assertThat(knapsack(new double[] {2, 90}, new double[] {1, 100}, 100)).containsExactly(1);
    assertThat(knapsack(new double[] {10, 9, 9, 0}, new double[] {10, 4, 4, 1}, 10))
        .containsExactly(1, 2);
  }

  private static int fromThePseudocode(Problem problem, int size) {
    int catalog = 0;
    int[] picks = new int[problem.plain().size()];
    for (int round = 0; round < size; round++) {
      int best = -1;
      double bestGain = -1;
      for (int item : PlainObjective.members((1 << problem.items()) - 1 - catalog)) {
        double gain = 0;
        for (int request = 0; request < picks.length; request++) {
          PlainObjective objective = problem.plain().get(request);
          int after = offered(objective, problem.rule(), picks[request], item);
          gain +=
              problem.weights()[request]
                  * (objective.value(after) - objective.value(picks[request]));
        }
        best = gain > bestGain ? item : best;
        bestGain = Math.max(gain, bestGain);
      }
      catalog |= 1 << best;
      for (int request = 0; request < picks.length; request++) {
        picks[request] =
            offered(problem.plain().get(request), problem.rule(), picks[request], best);
      }
    }
    return catalog;
  }

  private static int offered(PlainObjective objective, PickRule rule, int picks, int item) {
    int added = picks | 1 << item;
    if (PlainObjective.allows(rule, added)) {
      return objective.value(added) > objective.value(picks) ? added : picks;
    }
    int best = picks;
    for (int replaced : PlainObjective.members(picks)) {
      int swapped = added ^ 1 << replaced;
      if (PlainObjective.allows(rule, swapped)
          && objective.value(swapped) > objective.value(best)) {
        best = swapped;
      }
    }
    return best;
  }
}
