package io.shortlist.core.objective;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.BadInputException;
import io.shortlist.core.ascent.Cut;
import io.shortlist.core.baseline.ReplacementGreedy;
import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.oracle.PickChances;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.ItemWorth;
import io.shortlist.core.search.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DropoutTest {
  private static double[] valuesOf(Objectives objectives, PickRule rule) {
    return IntStream.range(0, 1 << objectives.items())
        .mapToDouble(set -> Valuation.of(objectives, rule, PlainObjective.members(set)).value())
        .toArray();
  }

  private static double[] point(int items, int set) {
    return IntStream.range(0, items).mapToDouble(item -> set >> item & 1).toArray();
  }

  @Test
  void oneTermBecomesOneTermThatIsTheExpectation() {
    forSeeds(
        200,
        random -> {
          DropoutCase drawn = DropoutCase.oneTermEach(random, 1);
          LocalObjectives objectives = drawn.objectives(0);

          assertThat(objectives.totals().objectives()).isOne();
          assertThat(valuesOf(objectives, drawn.rule()))
              .containsExactly(drawn.values(), within(1e-10));
        });
  }

  /**
   * The relaxation is the mean of the catalogs that systematic sampling draws along the term: no
   * valid cut is lower at x than a mixture of catalogs with the marginals x.
   */
  @Test
  void cutsBoundEveryCatalogAndTouchWhereMade() {
    forSeeds(
        500,
        random -> {
          DropoutCase drawn = DropoutCase.oneTermEach(random, 1);
          double[] values = drawn.values();
          double[] x = random.ints(drawn.items(), 0, 9).mapToDouble(n -> n / 8.0).toArray();
          if (random.nextInt(3) == 0) {
            x = point(drawn.items(), random.nextInt(values.length));
          }

          Cut cut = Cut.at(drawn.objectives(0), drawn.rule(), x);

          for (int set = 0; set < values.length; set++) {
            assertThat(cut.valueAt(point(drawn.items(), set))).isGreaterThan(values[set] - 1e-10);
          }
          Objective plain = drawn.plain().get(0).built();
          double mixture = 0;
          for (int start = 0; start < 8 && plain.terms() > 0; start++) {
            int set = 0;
            double mass = start / 8.0;
            for (int item : plain.items(0)) {
              set |= (int) (mass + x[item]) > (int) mass ? 1 << item : 0;
              mass += x[item];
            }
            mixture += values[set] / 8;
          }
          assertThat(cut.valueAt(x)).isCloseTo(mixture, within(1e-9));
        });
  }

  @Test
  void termsSurviveMergingAndNarrowing() {
    forSeeds(
        50,
        random -> {
          DropoutCase drawn = DropoutCase.oneTermEach(random, 6);
          LocalObjectives objectives = drawn.objectives(0);
          int[] kept = IntStream.range(0, drawn.items() - 1).toArray();
          DropoutCase other =
              new DropoutCase(drawn.items(), drawn.plain(), drawn.rule(), drawn.rate() / 2);

          assertThat(valuesOf(objectives.narrowed(kept, 0), drawn.rule()))
              .containsExactly(Arrays.copyOf(drawn.values(), 1 << kept.length), within(1e-10));
          List<Block> merged = BlockMerger.merge(new ArrayList<>(objectives.blocks()), 1);
          assertThat(
                  LocalObjectives.of(objectives.items(), merged, objectives.totals()).fingerprint())
              .isEqualTo(objectives.fingerprint())
              .isNotEqualTo(other.objectives(0).fingerprint());
        });
  }

  @Test
  void worthAndGreedyFollowTheExpectation() {
    forSeeds(
        200,
        random -> {
          DropoutCase drawn = DropoutCase.oneTermEach(random, 8);
          LocalObjectives objectives = drawn.objectives(0);
          double[] values = drawn.values();
          int set = random.nextInt(values.length);
          int[] catalog = PlainObjective.members(set);

          ItemWorth worth = ItemWorth.of(objectives, drawn.rule(), catalog);
          double[] alone = objectives.worthAlone();

          for (int position = 0; position < catalog.length; position++) {
            int bit = 1 << catalog[position];
            assertThat(worth.valueLost(position))
                .isCloseTo(values[set] - values[set ^ bit], within(1e-10));
            assertThat(alone[catalog[position]]).isCloseTo(values[bit], within(1e-10));
          }
          int before = 0;
          for (int size = 1; size <= drawn.items(); size++) {
            CatalogRule sized = CatalogRule.of(drawn.items(), size);
            int after =
                PlainObjective.set(ReplacementGreedy.catalog(objectives, sized, drawn.rule()));
            for (int item = 0; item < drawn.items(); item++) {
              assertThat(values[after]).isGreaterThan(values[before | 1 << item] - 1e-10);
            }
            before = after;
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void anyObjectiveKeepsItsWeightAndIsTheExpectationOverSeeds(Draws.Rules kind) {
    forSeeds(
        25,
        random -> {
          int items = 2 + random.nextInt(4);
          PlainObjective plain =
              PlainObjective.random(random, items, 4, () -> 1 + random.nextInt(3));
          PickRule rule = Draws.rule(random, kind, items);
          List<PlainObjective> many = IntStream.range(0, 400).mapToObj(at -> plain).toList();
          double rate = 0.1 + 0.8 * random.nextDouble();
          LocalObjectives objectives = new DropoutCase(items, many, rule, rate).objectives(7);
          boolean exact = items <= 3 || (rule.isUniform() && rule.picks() == 1);

          assertThat(objectives.totals().requests()).isEqualTo(400);
          assertThat(objectives.totals().weight()).isCloseTo(400, within(1e-9));
          assertThat(valuesOf(objectives, rule))
              .containsExactly(
                  new DropoutCase(items, List.of(plain), rule, rate).values(),
                  within((exact ? 1e-10 : 0.02) * plain.scale()));
        });
  }

  @Test
  void termsWithPicksEnoughForAllAreExact() {
    forSeeds(
        50,
        random -> {
          List<PlainObjective.Term> terms = new ArrayList<>();
          for (int term = 0; term < 3; term++) {
            terms.add(
                new PlainObjective.Term(
                    true, 1, Double.POSITIVE_INFINITY, random.doubles(6).toArray()));
          }
          DropoutCase drawn =
              new DropoutCase(6, List.of(new PlainObjective(6, terms)), PickRule.of(3), 0.4);

          assertThat(valuesOf(drawn.objectives(0), drawn.rule()))
              .containsExactly(drawn.values(), within(1e-10));
        });
  }

  @Test
  void eachItemIsMissingFromTheRatesShareOfTheCopies() {
    int[] items = IntStream.range(0, 20).toArray();
    double[] weights = IntStream.range(0, 20).mapToDouble(item -> 1 + item).toArray();
    Objective capped = Objective.builder().sum(1, 30, items, weights).build();
    double[] present = new double[20];

    Dropout.of(0.25, PickRule.of(5), 3)
        .apply(
            capped,
            1,
            11,
            (copy, weight, requests) -> {
              for (int item : copy.items(0)) {
                present[item] += weight;
              }
            });

    assertThat(present).containsOnly(0.75);
  }

  @Test
  void rateZeroIsThePlainObjectiveAndOtherNumbersAreRefused() {
    forSeeds(
        50,
        random -> {
          Objective plain = PlainObjective.random(random, 6, 4).built();
          List<Object> given = new ArrayList<>();

          Dropout.of(0, PickRule.of(2), 1)
              .apply(plain, 3, 5, (o, weight, count) -> given.addAll(List.of(o, weight, count)));

          assertThat(given).containsExactly(plain, 3.0, 1L);
        });
    for (double rate : new double[] {-0.1, 1, Double.NaN}) {
      assertThatThrownBy(() -> Dropout.of(rate, PickRule.of(1), 0))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("dropout rate");
    }
  }

  /** With items enough every pick is made, so the wanted items' chances add up to the picks. */
  @Test
  void chancesHoldForThousandsOfPicks() {
    for (int picks : new int[] {1, 5, 3000}) {
      double[] chances = PickChances.table(0.7, picks, 20_000);

      assertThat(0.3 * Arrays.stream(chances).sum()).isCloseTo(picks, within(1e-8 * picks));
    }
  }

  @Test
  void ceilingsAndRenumberingsGiveTheObjectiveWrittenThatWay() {
    forSeeds(
        200,
        random -> {
          PlainObjective plain = PlainObjective.random(random, 6, 4, () -> 1 + random.nextInt(4));
          int[] positions = {2, -1, 0, 5, 4, 1};
          Objective renumbered = plain.built().renumbered(positions);
          double[] weights = random.doubles(6).toArray();
          double[] cut = Arrays.stream(weights).map(weight -> Math.min(weight, 0.5)).toArray();
          int[] all = IntStream.range(0, 6).toArray();

          for (int set = 0; set < 64; set++) {
            int moved = set;
            int[] origins =
                Arrays.stream(all)
                    .filter(i -> i != 1 && (moved >> positions[i] & 1) == 1)
                    .toArray();
            assertThat(renumbered.value(item -> (moved >> item & 1) == 1))
                .isCloseTo(plain.value(PlainObjective.set(origins)), within(1e-12));
          }
          assertThat(Objective.builder().sum(1, 2, all, weights).build().withCeiling(0.5))
              .isEqualTo(Objective.builder().sum(1, 2, all, cut).build());
        });
  }
}
