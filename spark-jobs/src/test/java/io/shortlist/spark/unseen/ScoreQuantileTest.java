package io.shortlist.spark.unseen;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.prep.history.RequestRows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoreQuantileTest {
  @Test
  void equalsTheScoreAtThatRankOfASort() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double spread = Math.pow(10, random.nextInt(16) - 14);
      double[] scores =
          random.doubles(100).map(draw -> Math.exp(spread * Math.floor(40 * draw))).toArray();
      RequestRows rows = RequestRows.at(0, IntStream.range(0, 100).toArray(), scores.clone());
      RequestSet requests = new DriverRequests(List.of(new RecordedRequest("r", 1, 0, rows)));
      Arrays.sort(scores);
      for (int percent : new int[] {1, 7, 50, 99, 100}) {
        assertThat(ScoreQuantile.of(requests, Extent.of(requests), percent / 100.0))
            .isEqualTo(scores[percent - 1]);
      }
    }
  }
}
