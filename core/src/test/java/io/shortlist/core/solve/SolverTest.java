package io.shortlist.core.solve;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortlist.core.BadInputException;
import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.cases.Problem;
import io.shortlist.core.constraint.CatalogRule;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every algorithm against brute force, under every kind of rule and budget. */
class SolverTest {
  private static final SolverSettings QUICK = SolverSettings.defaults().withMaxIterations(100);

  private record Outcome(Solution solution, double optimum) {}

  private static Outcome checked(Random random, Draws.Rules kind, Algorithm algorithm) {
    Problem problem = Problem.random(random, kind);
    boolean costed = algorithm.honoursCosts() && random.nextBoolean();
    CatalogRule budget =
        costed ? Draws.costed(random, problem.items()) : Draws.budget(random, problem.items());
    double[] values = problem.values();
    double optimum = Problem.optimum(values, budget);

    Solution solution =
        new Solver(problem.objectives(), budget, problem.rule(), QUICK).solve(algorithm);

    assertThat(solution.catalog()).isSorted().doesNotHaveDuplicates();
    assertThat(budget.allows(solution.catalog())).isTrue();
    assertThat(solution.value())
        .isCloseTo(values[PlainObjective.set(solution.catalog())], withinPercentage(1e-7));
    assertThat(solution.valueExact()).isTrue();
    assertThat(solution.upperBound().orElse(optimum)).isGreaterThanOrEqualTo(optimum * (1 - 1e-14));
    if (!costed && algorithm != Algorithm.STREAMING && algorithm != Algorithm.DISTRIBUTED) {
      int largest =
          Arrays.stream(Draws.catalogs(budget)).map(Integer::bitCount).max().orElseThrow();
      assertThat(solution.catalog()).hasSize(largest);
    }
    return new Outcome(solution, optimum);
  }

  @ParameterizedTest
  @EnumSource
  void polishedFindsTheOptimumOfSmallProblemsUnderItsBound(Draws.Rules kind) {
    forSeeds(
        250,
        random -> {
          Outcome outcome = checked(random, kind, Algorithm.POLISHED);
          assertThat(outcome.solution.upperBound()).isPresent();
          assertThat(outcome.solution.value()).isCloseTo(outcome.optimum, withinPercentage(1e-4));
        });
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"POLISHED", "EXACT"})
  void everyAlgorithmKeepsTheBudgetAndReportsTheTrueValue(Algorithm algorithm) {
    boolean proves = algorithm == Algorithm.PIPAGE || algorithm == Algorithm.CONTINUOUS;
    for (Draws.Rules kind : Draws.Rules.values()) {
      forSeeds(
          60,
          random ->
              assertThat(checked(random, kind, algorithm).solution.upperBound().isPresent())
                  .isEqualTo(proves));
    }
  }

  @ParameterizedTest
  @EnumSource
  void exactProvesTheOptimum(Draws.Rules kind) {
    forSeeds(
        80,
        random -> {
          Outcome outcome = checked(random, kind, Algorithm.EXACT);
          assertThat(outcome.solution.value()).isCloseTo(outcome.optimum, withinPercentage(1e-6));
          assertThat(outcome.solution.gap().orElseThrow()).isLessThan(1e-6);
        });
  }

  @Test
  void popularTakesTheItemsWorthMostAlone() {
    forSeeds(
        100,
        random -> {
          Problem problem = Problem.random(random, Draws.Rules.UNIFORM);
          double[] values = problem.values();
          double[] alone =
              IntStream.range(0, problem.items()).mapToDouble(item -> values[1 << item]).toArray();

          int[] catalog =
              new Solver(
                      problem.objectives(), CatalogRule.of(alone.length, 2), problem.rule(), QUICK)
                  .solve(Algorithm.POPULAR)
                  .catalog();

          assertThat(alone[catalog[0]] + alone[catalog[1]])
              .isCloseTo(
                  Arrays.stream(alone).sorted().skip(alone.length - 2).sum(),
                  withinPercentage(1e-7));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL_SEARCH", "STREAMING"})
  void anAlgorithmThatCannotHonourCostsRefusesThemByName(Algorithm algorithm) {
    Random random = new Random(1);
    Problem problem = Problem.random(random, Draws.Rules.UNIFORM);
    CatalogRule costed = Draws.costed(random, problem.items());
    Solver solver = new Solver(problem.objectives(), costed, problem.rule(), QUICK);

    assertThatThrownBy(() -> solver.solve(algorithm))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(algorithm.label() + " cannot honour item costs");
  }
}
