package io.shortlist.core.baseline;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.cases.Problem;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
