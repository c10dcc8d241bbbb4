package io.shortlist.prep.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.Fixtures;
import io.shortlist.prep.load.Workload;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoreQuantileTest extends Fixtures {
  @Test
  void equalsTheScoreAtThatRankOfASort() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double spread = Math.pow(10, random.nextInt(16) - 14);
      double[] scores =
          random.doubles(100).map(draw -> Math.exp(spread * Math.floor(40 * draw) / 4)).toArray();
      String rows =
          IntStream.range(0, 100)
              .mapToObj(
                  at ->
                      "u"
                          + at / 7
                          + ",i"
                          + at % 7
                          + ","
                          + BigDecimal.valueOf(scores[at]).toPlainString())
              .collect(Collectors.joining("\n", "user,item,score\n", "\n"));
      Arrays.sort(scores);
      try (Workload workload = log(rows).decimal("point").load(spark())) {
        for (int percent : new int[] {1, 7, 50, 99, 100}) {
          assertThat(ScoreQuantile.of(workload.store().all(), percent / 100.0))
              .isEqualTo(scores[percent - 1]);
        }
      }
    }
  }
}
