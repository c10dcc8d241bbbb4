package io.shortlist.core.baseline;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.cases.Problem;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.pass.LocalObjectives;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntegerProgramTest {
  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "NESTED"})
  void theProgramAloneFindsTheOptimum(Draws.Rules kind) {
    forSeeds(
        150,
        random -> {
          Problem problem = Problem.random(random, kind);
          CatalogRule budget = Draws.budget(random, problem.items());
          LocalObjectives objectives = problem.objectives();
          double[] values = problem.values();

          IntegerProgram.Result result =
              new IntegerProgram(objectives.totals(), budget, problem.rule(), Long.MAX_VALUE)
                  .run(objectives);

          int catalog = PlainObjective.set(result.catalog()) | PlainObjective.set(budget.kept());
          assertThat(result.optimal()).isTrue();
          assertThat(budget.allows(PlainObjective.members(catalog))).isTrue();
          assertThat(values[catalog])
              .isCloseTo(Problem.optimum(values, budget), within(1e-7 * values[values.length - 1]));
        });
  }
}
