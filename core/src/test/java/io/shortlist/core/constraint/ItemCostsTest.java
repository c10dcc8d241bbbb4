package io.shortlist.core.constraint;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.BadInputException;
import io.shortlist.core.cases.Draws;
import io.shortlist.core.cases.PlainObjective;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ItemCostsTest {
  private static double total(int[] catalog, double[] scores) {
    return Arrays.stream(catalog).mapToDouble(item -> scores[item]).sum();
  }

  @Test
  void decimalsAddUpAsWritten() {
    double[] costs = {0.1, 0.2, 1e-30, 0};
    CatalogRule rule = CatalogRule.of(4, 4).costing(costs, 0.3);

    assertThat(rule.allows(new int[] {0, 1, 3})).isTrue();
    assertThat(rule.cost(new int[] {0, 1, 3})).isEqualTo(0.3);
    assertThat(rule.allows(new int[] {0, 1, 2})).isFalse();
    assertThat(rule.costing(costs, Math.nextDown(0.3)).allows(new int[] {0, 1})).isFalse();
    assertThat(rule.costing(costs, 0).best(new double[] {1, 1, 1, 1})).containsExactly(3);
  }

  @Test
  void manyDearItemsDoNotOverflow() {
    double[] costs = new double[100];
    Arrays.fill(costs, 9e300);

    assertThat(CatalogRule.of(100, 100).costing(costs, 9e300).best(costs)).hasSize(1);
    for (int count = 2; count <= 100; count++) {
      int[] catalog = IntStream.range(0, count).toArray();
      assertThat(CatalogRule.of(100, 100).costing(costs, 9e300).allows(catalog)).isFalse();
    }
  }

  /** The bound is least if it meets a mix of two catalogs that just spends the budget. */
  @Test
  void theBoundIsThatOfTheBestFractionalCatalog() {
    forSeeds(
        500,
        random -> {
          CatalogRule rule = Draws.costed(random, 6);
          double[] scores = random.ints(6, 0, 9).asDoubleStream().toArray();
          int[] dear = IntStream.range(0, 6).filter(rule::isExcluded).toArray();
          int[] sets = Draws.catalogs(rule.excluding(dear).costing(new double[6], 0));
          double[] costs = IntStream.range(0, 6).mapToDouble(rule::cost).toArray();
          double best = 0;
          for (int first : sets) {
            int[] cheap = PlainObjective.members(first);
            for (int second : rule.allows(cheap) ? sets : new int[0]) {
              int[] other = PlainObjective.members(second);
              double more = total(other, costs) - total(cheap, costs);
              double share = rule.allows(other) ? 1 : (rule.budget() - total(cheap, costs)) / more;
              best =
                  Math.max(best, (1 - share) * total(cheap, scores) + share * total(other, scores));
            }
          }

          assertThat(rule.bound(scores)).isCloseTo(best, within(1e-9));
        });
  }

  @Test
  void packedCatalogsAreAllowedAndFull() {
    forSeeds(
        1000,
        random -> {
          CatalogRule rule = Draws.costed(random, 8);
          double[] scores = random.ints(8, 1, 9).asDoubleStream().toArray();
          int[] allowed = Draws.catalogs(rule);
          int start = allowed[random.nextInt(allowed.length)];

          int[] best = rule.best(scores);
          int filled = PlainObjective.set(rule.filled(PlainObjective.members(start), scores));

          assertThat(allowed).contains(PlainObjective.set(best), filled);
          assertThat(rule.allows(rule.filled(IntStream.range(0, 8).toArray(), scores))).isTrue();
          assertThat(filled & start).isEqualTo(start);
          assertThat(Arrays.stream(allowed).filter(set -> (set & filled) == filled)).hasSize(1);
          assertThat(rule.cost(best)).isLessThanOrEqualTo(rule.budget());
          for (int set : allowed) {
            assertThat(2 * total(best, scores))
                .isGreaterThanOrEqualTo(total(PlainObjective.members(set), scores));
          }
        });
  }

  @Test
  void theRoomAgreesWithTheRule() {
    forSeeds(
        300,
        random -> {
          CatalogRule rule = Draws.costed(random, 7);
          int[] allowed = Draws.catalogs(rule);
          int set = allowed[random.nextInt(allowed.length)];
          CatalogRoom room = CatalogRoom.leftBy(rule, PlainObjective.members(set));

          for (int entering : PlainObjective.members(127 & ~set)) {
            int more = set | 1 << entering;
            assertThat(room.fits(entering)).isEqualTo(rule.allows(PlainObjective.members(more)));
            for (int leaving : PlainObjective.members(set)) {
              assertThat(room.fitsInPlaceOf(entering, leaving))
                  .isEqualTo(rule.allows(PlainObjective.members(more ^ 1 << leaving)));
            }
          }
        });
  }

  @Test
  void badCostsAndKeptItemsOverTheBudgetAreRefused() {
    CatalogRule rule = CatalogRule.of(3, 3).keeping(new int[] {0, 2});

    assertThatThrownBy(() -> rule.costing(new double[] {1, 1, 2.5}, 3).checked(item -> "i" + item))
        .hasMessageContaining("cost 3.5 (\"i2\", \"i0\"), but the budget is 3.");
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> rule.costing(new double[] {1, bad, 1}, 3))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("Item 1 costs");
      assertThatThrownBy(() -> rule.costing(new double[3], bad))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("The budget is");
    }
  }
}
