package io.shortlist.core.oracle;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.ascent.Cut;
import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.IndependentLp;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.lp.DenseSimplex;
import io.shortlist.core.lp.OjAlgoSolver;
import io.shortlist.core.lp.ProgramSolver;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.ObjectiveBuilder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CutOracleTest {
  /** The dense simplex with no fallback, so that a failure of its own shows. */
  private static ProgramSolver denseOnly() {
    DenseSimplex simplex = new DenseSimplex();
    return program -> {
      assertThat(simplex.solve(program)).isTrue();
      return true;
    };
  }

  private static Cut cut(Block block, PickRule rule, double[] x, ProgramSolver solver) {
    double[] slopes = new double[x.length];
    CutOracle oracle = new CutOracle(x.length, rule, solver);
    oracle.cut(block, 0, new double[x.length], (item, slope) -> {}); // Leaves used scratch behind.
    return new Cut(oracle.cut(block, 0, x, (item, slope) -> slopes[item] += slope), slopes);
  }

  private static void assertAboveEveryCatalog(Cut cut, PlainObjective objective, PickRule rule) {
    double[] best = objective.bestPicks(rule);
    for (int set = 0; set < best.length; set++) {
      double height = cut.constant();
      for (int item : PlainObjective.members(set)) {
        height += cut.slopes()[item];
      }
      assertThat(height).isGreaterThanOrEqualTo(best[set] * (1 - 1e-13));
    }
  }

  private static void assertValidAndTight(Random random, Draws.Rules kind, int mostTerms) {
    int items = 2 + random.nextInt(6);
    PlainObjective objective = PlainObjective.random(random, items, mostTerms);
    PickRule rule = Draws.rule(random, kind, items);
    double[] x = Draws.point(random, items);
    double[] elsewhere = Draws.point(random, items);
    double tolerance = 1e-7 * objective.scale();

    Cut cut = cut(objective.block(), rule, x, denseOnly());

    assertThat(cut.valueAt(x))
        .isCloseTo(IndependentLp.value(objective, rule, x), within(tolerance));
    assertThat(cut.valueAt(elsewhere))
        .isGreaterThanOrEqualTo(IndependentLp.value(objective, rule, elsewhere) - tolerance);
    assertAboveEveryCatalog(cut, objective, rule);
  }

  @ParameterizedTest
  @EnumSource
  void cutsBoundEverywhereAndTouchWhereMade(Draws.Rules kind) {
    forSeeds(700, random -> assertValidAndTight(random, kind, 6));
  }

  @ParameterizedTest
  @EnumSource
  void closedFormsEqualTheLinearProgram(Draws.Rules kind) {
    forSeeds(500, random -> assertValidAndTight(random, kind, 1));
  }

  @ParameterizedTest
  @EnumSource
  void denseSimplexAgreesWithOjAlgoOnLargerPrograms(Draws.Rules kind) {
    forSeeds(
        kind == Draws.Rules.GRAPHIC ? 30 : 120,
        random -> {
          PlainObjective objective =
              PlainObjective.random(random, 24, 12, () -> 1 + random.nextInt(6));
          PickRule rule = Draws.rule(random, kind, 24);
          double[] x = Draws.point(random, 24);

          assertThat(cut(objective.block(), rule, x, denseOnly()).valueAt(x))
              .isCloseTo(
                  cut(objective.block(), rule, x, new OjAlgoSolver()).valueAt(x),
                  within(1e-7 * objective.scale()));
        });
  }

  @ParameterizedTest
  @EnumSource
  void cutsStayValidWhateverTheSolverReturns(Draws.Rules kind) {
    forSeeds(
        300,
        random -> {
          PlainObjective objective = PlainObjective.random(random, 7, 6);
          PickRule rule = Draws.rule(random, kind, 7);
          DenseSimplex simplex = new DenseSimplex();
          ProgramSolver misled =
              program -> {
                for (int row = 0; row < program.rows(); row++) {
                  double[] cells = program.row(row);
                  Arrays.setAll(
                      cells,
                      at ->
                          random.nextInt(40) == 0 ? Double.NaN : cells[at] + random.nextGaussian());
                }
                simplex.solve(program);
                return random.nextInt(4) > 0;
              };

          assertAboveEveryCatalog(
              cut(objective.block(), rule, Draws.point(random, 7), misled), objective, rule);
        });
  }

  @Test
  void dualStepsComeCloseToTheProgram() {
    forSeeds(
        100,
        random -> {
          Block block = PlainObjective.random(random, 24, 12, random::nextDouble).block();
          PickRule rule = Draws.rule(random, Draws.Rules.UNIFORM, 24);
          double[] x = Draws.point(random, 24);
          double exact = cut(block, rule, x, denseOnly()).valueAt(x);

          assertThat(cut(block, rule, x, program -> false).valueAt(x))
              .isBetween(exact * (1 - 1e-8), exact * 1.03);
        });
  }

  @Test
  void oneRequestWithAHundredThousandItemsIsCut() {
    int items = 100_000;
    Random random = new Random(1);
    ObjectiveBuilder builder = Objective.builder();
    for (int topic = 0; topic < 10; topic++) {
      int own = topic;
      int[] members = IntStream.range(0, items).filter(item -> item % 10 == own).toArray();
      builder.max(1, members, random.doubles(members.length).toArray());
    }
    double[] x = new double[items];
    Arrays.fill(x, 0.1);

    Cut cut =
        cut(new BlockBuilder().add(builder.build(), 1).build(), PickRule.of(3), x, denseOnly());

    // Three picks' worth of the 30 heaviest of 100,000 uniform weights.
    assertThat(cut.valueAt(x)).isBetween(2.999, 3.0);
  }
}
