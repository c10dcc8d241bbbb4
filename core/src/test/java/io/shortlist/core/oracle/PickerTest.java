package io.shortlist.core.oracle;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.search.Valuation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PickerTest {
  @ParameterizedTest
  @EnumSource
  void picksEqualBruteForce(Draws.Rules kind) {
    forSeeds(
        300,
        random -> {
          int items = 2 + random.nextInt(13);
          PlainObjective objective = PlainObjective.random(random, items, 1 + random.nextInt(14));
          PickRule rule = Draws.rule(random, kind, items);
          double[] best = objective.bestPicks(rule);
          Picker picker = new Picker(items, rule);
          for (int catalog : new int[] {best.length - 1, random.nextInt(best.length), 0}) {
            boolean[] members = Valuation.members(items, PlainObjective.members(catalog));

            double value = picker.pick(objective.block(), 0, members);

            int picks = PlainObjective.set(picker.picks());
            assertThat(value).isCloseTo(best[catalog], withinPercentage(1e-7));
            assertThat(objective.value(picks)).isCloseTo(value, withinPercentage(1e-10));
            assertThat(picks & ~catalog).isZero();
            assertThat(PlainObjective.allows(rule, picks)).isTrue();
            assertThat(picker.exact()).isTrue();
          }
        });
  }

  @Test
  void pastTheWorkLimitPicksAreGreedyAndSaidToBeUnproven() {
    // Item 0 covers the most, but items 1 and 2 together cover all.
    double[] ones = {1, 1};
    Objective trap =
        Objective.builder()
            .max(2, new int[] {0, 1}, ones)
            .max(2, new int[] {0, 2}, ones)
            .max(1, new int[] {1}, ones)
            .max(1, new int[] {2}, ones)
            .build();
    Block block = new BlockBuilder().add(trap, 1).build();
    boolean[] all = {true, true, true};
    Picker hurried = new Picker(3, PickRule.of(2), 0);
    Picker patient = new Picker(3, PickRule.of(2));

    assertThat(hurried.pick(block, 0, all)).isEqualTo(5);
    assertThat(hurried.exact()).isFalse();
    assertThat(patient.pick(block, 0, all)).isEqualTo(6);
    assertThat(patient.exact()).isTrue();
  }
}
