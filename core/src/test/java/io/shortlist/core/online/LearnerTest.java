package io.shortlist.core.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.constraint.PickRule;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The pooled updates against their definitions over all items, solved by bisection. */
class LearnerTest {
  private static final DoubleBinaryOperator CLIPPED = (v, t) -> Math.max(0, Math.min(1, v - t));
  private static final DoubleBinaryOperator EXPONENTIAL = (v, t) -> Math.min(1, Math.exp(v - t));

  private static double[] filled(double[] scores, DoubleBinaryOperator share, int size) {
    double low = -50;
    double high = Arrays.stream(scores).max().orElseThrow() + 50;
    for (int halving = 0; halving < 90; halving++) {
      double middle = (low + high) / 2;
      if (Arrays.stream(scores).map(v -> share.applyAsDouble(v, middle)).sum() > size) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double shift = low;
    return Arrays.stream(scores).map(v -> share.applyAsDouble(v, shift)).toArray();
  }

  private static double[] dense(PooledPoint point) {
    return IntStream.range(0, point.items()).mapToDouble(point::share).toArray();
  }

  private static Learner learner(Policy policy, Double rate, int items, int size) {
    return new Learner(new PolicyVariant(policy, rate, size, PickRule.of(1)), items);
  }

  @ParameterizedTest
  @EnumSource(names = {"OGA", "FTRL_L2", "FTRL_ENTROPY"})
  void everyStepEqualsTheDefinition(Policy policy) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 90; trial++) {
      int items = random.nextInt(1, 25);
      int size = random.nextInt(1, items + 2);
      Double rate = trial % 3 == 0 ? null : Math.pow(10, random.nextInt(-3, 4));
      Learner learner = learner(policy, rate, items, size);
      double[] x = dense(learner.point());
      double[] totals = new double[items];
      for (int step = 0; step < 25; step++) {
        int[] asked = random.ints(random.nextInt(1, 6), 0, items).distinct().toArray();
        double[] slopes = random.ints(asked.length, 1, 4).asDoubleStream().toArray();
        learner.learn(asked, slopes);
        double used = size >= items ? 0 : learner.rate();
        for (int index = 0; index < asked.length; index++) {
          totals[asked[index]] += slopes[index];
          x[asked[index]] += used * slopes[index];
        }
        double[] scores =
            policy == Policy.OGA ? x : Arrays.stream(totals).map(t -> used * t).toArray();
        x = filled(scores, policy == Policy.FTRL_ENTROPY ? EXPONENTIAL : CLIPPED, size);
        assertThat(dense(learner.point())).as("trial %d", trial).containsExactly(x, within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OGA", "FTRL_L2", "FTRL_ENTROPY"})
  void roundingKeepsTheSharesOfListedAndPooledItems(Policy policy) {
    Learner learner = learner(policy, 0.3, 12, 5);
    learner.learn(new int[] {2, 7, 9}, new double[] {4, 1, 0.5});
    assertThat(learner.point().pooledShare()).isPositive();
    SplittableRandom random = new SplittableRandom(2);
    double[] frequencies = new double[12];
    int draws = 10_000;
    for (int draw = 0; draw < draws; draw++) {
      int[] catalog = learner.point().round(random);
      assertThat(IntStream.of(catalog).distinct().count()).isEqualTo(catalog.length).isEqualTo(5);
      IntStream.of(catalog).forEach(item -> frequencies[item] += 1.0 / draws);
    }
    assertThat(frequencies).containsExactly(dense(learner.point()), within(0.02));
  }

  @ParameterizedTest
  @EnumSource(names = {"OGA", "FTRL_L2"})
  void onlyTheSupportStaysListed(Policy policy) {
    Learner learner = learner(policy, 1.0, 100_000, 10);
    for (int step = 0; step < 2000; step++) {
      learner.learn(new int[] {step % 10, 10 + step}, new double[] {1, 0.5});
    }
    assertThat(learner.point().listedItems()).hasSizeLessThan(30).contains(0, 9);
  }

  @Test
  void entropyIsExactWhereExponentsOverflow() {
    Learner learner = learner(Policy.FTRL_ENTROPY, 10.0, 6, 3);
    learner.learn(new int[] {0, 1, 2, 3}, new double[] {1e90, 1e9, 5e3, 5e3});
    assertThat(dense(learner.point()))
        .containsExactly(new double[] {1, 1, 0.5, 0.5, 0, 0}, within(1e-12));
  }
}
