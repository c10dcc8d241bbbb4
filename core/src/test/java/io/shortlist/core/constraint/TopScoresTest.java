package io.shortlist.core.constraint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopScoresTest {
  /** Few levels make ties, and a boost of every 32nd item misleads the sample. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1_000_000})
  void amongManyItemsTheBestAreThoseOfASort(int boost) {
    Random random = new Random(boost);
    for (int levels : new int[] {2, 50, 1_000_000}) {
      double[] scores =
          IntStream.range(0, 6000)
              .mapToDouble(item -> random.nextInt(levels) + (item % 32 == 0 ? boost : 0))
              .toArray();
      int size = 1 + random.nextInt(300);
      CatalogRule rule = CatalogRule.of(scores.length, size).excluding(new int[] {0, 32, 33});
      List<Integer> sorted =
          IntStream.range(0, scores.length)
              .filter(item -> !rule.isExcluded(item))
              .boxed()
              .sorted(Comparator.comparingDouble(item -> -scores[item]))
              .toList();

      TopScores top = new TopScores(rule, scores, 0);

      assertThat(IntStream.of(top.items))
          .containsExactlyInAnyOrderElementsOf(sorted.subList(0, size));
      assertThat(top.bestBeyondSize).isEqualTo(scores[sorted.get(size)]);
    }
  }
}
