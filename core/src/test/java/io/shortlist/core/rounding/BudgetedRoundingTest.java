package io.shortlist.core.rounding;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.ascent.Projection;
import io.shortlist.core.cases.Draws;
import io.shortlist.core.constraint.CatalogRule;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BudgetedRoundingTest {
  @Test
  void aRoundingIsAllowedAndLosesAtMostFourItems() {
    forSeeds(
        2000,
        random -> {
          int items = 1 + random.nextInt(60);
          CatalogRule rule = Draws.costed(random, items);
          double[] x = Projection.onto(rule, Draws.point(random, items));

          int[] catalog = Pipage.round(rule, x, random);

          assertThat(rule.allows(catalog)).isTrue();
          assertThat(catalog.length + 4.0).isGreaterThanOrEqualTo(Arrays.stream(x).sum());
          assertThat(rule.allows(Pipage.round(rule, Draws.point(random, items), random))).isTrue();
        });
  }

  @Test
  void withRoomToSpareEachItemComesUpByItsShare() {
    Random random = new Random(1);
    double[] x = random.doubles(12).toArray();
    CatalogRule rule = CatalogRule.of(12, 12).costing(random.doubles(12).toArray(), 12);
    double[] seen = new double[12];

    for (int draw = 0; draw < 20_000; draw++) {
      Arrays.stream(Pipage.round(rule, x, random)).forEach(item -> seen[item] += 1.0 / 20_000);
    }

    assertThat(seen).containsExactly(x, within(0.015));
  }
}
