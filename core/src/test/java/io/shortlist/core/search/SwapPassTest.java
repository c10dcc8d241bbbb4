package io.shortlist.core.search;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.cases.Problem;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.objective.DropoutCase;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.LocalObjectives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SwapPassTest {
  @Test
  void swapGainsUnderDropoutAreTheExpectedOnes() {
    forSeeds(
        300,
        random -> {
          DropoutCase drawn = DropoutCase.oneTermEach(random, 6);
          LocalObjectives objectives = drawn.objectives(0);
          FixedPoint units = objectives.totals().units();
          double[] values = drawn.values();
          int set = random.nextInt(values.length);
          int[] catalog = PlainObjective.members(set);
          CatalogRule any = CatalogRule.of(drawn.items(), drawn.items());

          SwapGains gains = objectives.pass(new SwapPass(any, drawn.rule(), catalog, units, 0));

          assertThat(units.mean(gains.value)).isCloseTo(values[set], within(1e-10));
          for (int leaving : catalog) {
            for (int entering : PlainObjective.members(values.length - 1 - set)) {
              double truth = values[set ^ 1 << leaving ^ 1 << entering] - values[set];
              assertThat(units.mean(gains.of(leaving, entering)))
                  .isBetween(truth - SwapPass.LEAST_EXTRA * values[set] - 1e-10, truth + 1e-10);
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void swapGainsNeverOverstateAndAreExactForSingleTerms(Draws.Rules kind) {
    forSeeds(
        200,
        random -> {
          Problem problem = Problem.random(random, kind);
          LocalObjectives objectives = problem.objectives();
          FixedPoint units = objectives.totals().units();
          double[] values = problem.values();
          double tolerance = 1e-9 * values[values.length - 1] + units.mean(100);
          int set = random.nextInt(values.length);
          int[] catalog = PlainObjective.members(set);
          CatalogRule budget = CatalogRule.of(problem.items(), problem.items());
          boolean exact =
              kind == Draws.Rules.UNIFORM
                  && problem.plain().stream().allMatch(plain -> plain.terms().size() <= 1);

          SwapGains gains =
              objectives.pass(new SwapPass(budget, problem.rule(), catalog, units, 0));

          assertThat(units.mean(gains.value)).isCloseTo(values[set], within(tolerance));
          for (int leaving : catalog) {
            for (int entering : PlainObjective.members(values.length - 1 - set)) {
              double truth = values[set ^ 1 << leaving ^ 1 << entering] - values[set];
              assertThat(units.mean(gains.of(leaving, entering)))
                  .isBetween(exact ? truth - tolerance : -Double.MAX_VALUE, truth + tolerance);
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void anItemIsWorthWhatTheCatalogLosesWithoutIt(Draws.Rules kind) {
    forSeeds(
        100,
        random -> {
          Problem problem = Problem.random(random, kind);
          double[] values = problem.values();
          int set = random.nextInt(values.length);
          int[] catalog = PlainObjective.members(set);

          ItemWorth worth = ItemWorth.of(problem.objectives(), problem.rule(), catalog);

          for (int position = 0; position < catalog.length; position++) {
            double lost = values[set] - values[set ^ 1 << catalog[position]];
            double tolerance = 1e-9 * values[values.length - 1];
            assertThat(worth.valueLost(position)).isCloseTo(lost, within(tolerance));
            assertThat(worth.requestsServed(position))
                .isBetween(lost > tolerance ? 1L : 0L, (long) problem.plain().size());
          }
        });
  }
}
