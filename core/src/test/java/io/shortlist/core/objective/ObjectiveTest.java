package io.shortlist.core.objective;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shortlist.core.BadInputException;
import io.shortlist.core.cases.PlainObjective;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectiveTest {
  @Test
  void theCanonicalFormKeepsEveryValueAndForgetsTheOrderOfTerms() {
    forSeeds(
        400,
        random -> {
          PlainObjective plain = PlainObjective.random(random, 5, 8);
          List<PlainObjective.Term> shuffled = new ArrayList<>(plain.terms());
          Collections.shuffle(shuffled, random);

          Objective objective = plain.built();

          assertThat(new PlainObjective(5, shuffled).built()).isEqualTo(objective);
          assertThat(plain.block().objective(0)).isEqualTo(objective);
          for (int set = 0; set < 32; set++) {
            int picked = set;
            assertThat(objective.value(item -> (picked >> item & 1) == 1))
                .isCloseTo(plain.value(set), withinPercentage(1e-11));
          }
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY, 1e101})
  void badNumbersAreRefused(double number) {
    assertThatThrownBy(() -> Objective.builder().max(1, new int[] {0}, new double[] {number}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("between 0 and 1e100");
    assertThatThrownBy(() -> Objective.builder().sum(number, 1, new int[] {0}, new double[] {1}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("between 0 and 1e100");
  }

  @Test
  void mergingAddsWeightsWithoutLoss() {
    Merger merger = new Merger();
    merger.add(Objective.EMPTY, 1e16, 1);
    for (int request = 0; request < 10; request++) {
      merger.add(Objective.EMPTY, 1, 1);
    }

    Block block = merger.blocks().get(0);

    assertThat(block.size()).isOne();
    assertThat(block.weight(0)).isEqualTo(1e16 + 10);
    assertThat(block.requests(0)).isEqualTo(11);
  }
}
