package io.shortlist.core.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.GroupLimits;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.online.Replays.Played;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole replays against brute force. */
class PolicyPlayerTest {
  private static final int ITEMS = 9;
  private static final GroupLimits LIMITS =
      GroupLimits.of(ITEMS, List.of(new GroupLimits.Group("low", 1, new int[] {0, 1, 2})));

  private static PolicyVariant adaptive(Policy policy) {
    return new PolicyVariant(policy, null, 3, PickRule.of(2));
  }

  @ParameterizedTest
  @EnumSource
  void rewardsAndChangesAreThoseOfTheCommittedCatalogs(Policy policy) {
    for (int batch : new int[] {1, 4}) {
      PolicyVariant variant =
          new PolicyVariant(policy, 0.05, 4, PickRule.of(2, batch == 1 ? LIMITS : null));
      List<Objective> sequence = Replays.sequence(batch, ITEMS, 30, 1);
      Played played = Replays.play(ITEMS, variant, sequence, batch, 2);
      double[] means = new double[2];
      double changes = 0;
      double weight = IntStream.range(0, 30).mapToDouble(Replays::weight).sum();
      for (int run = 0; run < 2; run++) {
        for (int place = 0; place < 30; place++) {
          int[] catalog = played.moves().get(place / batch).catalogs[run];
          double reward = Replays.bestPicks(sequence.get(place), catalog, variant);
          means[run] += Replays.weight(place) * reward / weight;
          int[] before = played.moves().get(Math.max(0, place - 1) / batch).catalogs[run];
          changes +=
              IntStream.of(catalog).filter(i -> IntStream.of(before).allMatch(b -> b != i)).count();
        }
      }
      Curve curve = played.curve();
      assertThat(curve.meanReward()).isCloseTo((means[0] + means[1]) / 2, within(1e-12));
      assertThat(curve.standardDeviation())
          .isCloseTo(Math.abs(means[0] - means[1]) / Math.sqrt(2), within(1e-12));
      assertThat(curve.changesPerStep())
          .isCloseTo(changes / 2 / (played.moves().size() - 1), within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noCatalogExceedsItsSizeOrRepeatsAnItem(Policy policy) {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 60; trial++) {
      int items = random.nextInt(1, 40);
      int size = random.nextInt(1, 12);
      Double rate = trial % 3 == 0 ? null : Math.pow(10, random.nextInt(-4, 2));
      PolicyVariant variant =
          new PolicyVariant(policy, rate, size, PickRule.of(random.nextInt(1, 14)));
      double scale = Math.pow(10, random.nextInt(-9, 10));
      Played played = Replays.play(items, variant, Replays.sequence(trial, items, 30, scale), 1, 1);
      for (StepCatalogs move : played.moves()) {
        int[] catalog = move.catalogs[0];
        assertThat(IntStream.of(catalog).filter(item -> item < items).distinct().count())
            .isEqualTo(catalog.length)
            .isEqualTo(Math.min(size, items));
      }
      assertThat(played.curve().largestCatalog()).isEqualTo(Math.min(size, items));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "RANDOM", mode = EnumSource.Mode.EXCLUDE)
  void aRequestChangesNoCatalogUpToItsOwnStep(Policy policy) {
    List<Objective> sequence = Replays.sequence(4, ITEMS, 60, 1);
    List<Objective> changed = new ArrayList<>(sequence);
    changed.set(30, Objective.builder().max(1e60, new int[] {ITEMS - 1}, new double[] {1}).build());
    for (int batch : new int[] {1, 5}) {
      List<String> first = Replays.play(ITEMS, adaptive(policy), sequence, batch, 3).catalogs();
      List<String> second = Replays.play(ITEMS, adaptive(policy), changed, batch, 3).catalogs();
      assertThat(second.subList(0, 30 / batch + 1)).isEqualTo(first.subList(0, 30 / batch + 1));
      assertThat(second).isNotEqualTo(first);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OGA", "FTRL_L2", "FTRL_ENTROPY"})
  void regretPerStepFallsAsTheSequenceGrows(Policy policy) {
    // Whole rounds of the same requests, so that one catalog is best at every length.
    List<Objective> round = Replays.sequence(5, ITEMS, 30, 1);
    PolicyVariant variant = adaptive(policy);
    double best = 0;
    for (int mask = 0; mask < 1 << ITEMS; mask++) {
      double value = 0;
      for (int place = 0; Integer.bitCount(mask) == 3 && place < 30; place++) {
        double reward = Replays.bestPicks(round.get(place), Replays.members(mask), variant);
        value += Replays.weight(place) * reward / 60;
      }
      best = Math.max(best, value);
    }
    List<Double> regrets = new ArrayList<>();
    for (int rounds : new int[] {1, 10, 100}) {
      List<Objective> sequence =
          Collections.nCopies(rounds, round).stream().flatMap(List::stream).toList();
      regrets.add(best - Replays.play(ITEMS, variant, sequence, 1, 5).curve().meanReward());
    }
    assertThat(regrets.get(1)).isLessThan(0.7 * regrets.get(0));
    assertThat(regrets.get(2)).isLessThan(0.7 * regrets.get(1)).isLessThan(0.05 * best);
  }

  @ParameterizedTest
  @EnumSource(names = "RANDOM", mode = EnumSource.Mode.EXCLUDE)
  void theAdaptiveRateIgnoresTheScaleOfTheData(Policy policy) {
    List<List<String>> catalogs = new ArrayList<>();
    for (int power : new int[] {-30, 0, 30}) {
      List<Objective> sequence = Replays.sequence(6, ITEMS, 50, Math.scalb(1.0, power));
      catalogs.add(Replays.play(ITEMS, adaptive(policy), sequence, 1, 1).catalogs());
    }
    assertThat(catalogs).containsOnly(catalogs.get(0));
  }

  @Test
  void oneStageAlsoLearnsItemsThatCannotBePicked() {
    Objective both = Objective.builder().sum(1, 9, new int[] {0, 1}, new double[] {2, 1}).build();
    List<Objective> sequence = Collections.nCopies(40, both);
    for (Policy policy : List.of(Policy.OGA, Policy.ONE_STAGE)) {
      PolicyVariant variant = new PolicyVariant(policy, 0.05, 2, PickRule.of(1));
      StepCatalogs last = Replays.play(ITEMS, variant, sequence, 1, 1).moves().get(39);
      assertThat(last.listedItems).containsExactly(0, 1);
      assertThat(last.listedShares[0]).isEqualTo(1);
      assertThat(last.listedShares[1] > 0.5)
          .as(policy.label())
          .isEqualTo(policy == Policy.ONE_STAGE);
    }
  }

  @Test
  void aBatchScoredInPartsGivesTheSameFeedback() {
    List<Objective> sequence = Replays.sequence(7, ITEMS, 40, 0.1);
    PolicyVariant variant = adaptive(Policy.OGA);
    List<StepCatalogs> move = List.of(Replays.play(ITEMS, variant, sequence, 1, 1).moves().get(9));
    List<RewardScorer> scorer = List.of(new RewardScorer(ITEMS, variant, 1));
    Feedback whole = RewardScorer.score(scorer, move, Replays.cursor(sequence, 0), 40)[0];
    Feedback tail = RewardScorer.score(scorer, move, Replays.cursor(sequence, 17), 23)[0];
    Feedback head = RewardScorer.score(scorer, move, Replays.cursor(sequence, 0), 17)[0];
    assertThat(tail.plus(head)).usingRecursiveComparison().isEqualTo(whole);
  }

  @Test
  void alphaIsThePublishedGuarantee() {
    assertThat(new PolicyVariant(Policy.OGA, null, 9, PickRule.of(1)).alpha())
        .isCloseTo(0.39958, within(1e-5));
    assertThat(new PolicyVariant(Policy.OGA, null, 9, PickRule.of(3)).alpha())
        .isCloseTo(0.49050, within(1e-5));
    assertThat(new PolicyVariant(Policy.OGA, null, 9, PickRule.of(3, LIMITS)).alpha())
        .isCloseTo(0.39958, within(1e-5));
  }

  @Test
  void longSchedulesKeepEvenlySpacedPointsUpToTheEnd() {
    Schedule schedule = Schedule.every(3, 10_000_000_000L);
    assertThat(schedule.points()).isEqualTo(1000);
    assertThat(schedule.stepsAt(0)).isEqualTo(3_333_333);
    assertThat(schedule.requestsIn(schedule.stepsAt(999))).isEqualTo(10_000_000_000L);
    assertThat(Schedule.of(new long[] {2, 5, 1}).requestsIn(2)).isEqualTo(7);
  }

  @Test
  void badSettingsAreRefused() {
    for (double rate : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> new PolicyVariant(Policy.OGA, rate, 1, PickRule.of(1)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("learning rate");
    }
  }
}
