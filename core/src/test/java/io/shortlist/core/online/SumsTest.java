package io.shortlist.core.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Binned sums against exact decimal ones. */
class SumsTest {
  private static Feedback summed(List<Double> amounts) {
    Sums sums = new Sums();
    amounts.forEach(amount -> sums.add(7, amount));
    return new Feedback(sums, true);
  }

  @Test
  void areAccurateAndTheSameInAnyOrderAndGrouping() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double range = 1 + random.nextInt(100);
      List<Double> amounts = new ArrayList<>(List.of(0.0));
      random.doubles(40, -range, range).forEach(power -> amounts.add(Math.pow(10, power)));
      double exact =
          amounts.stream().map(BigDecimal::new).reduce(BigDecimal::add).get().doubleValue();
      double sum = summed(amounts).sum(7);
      assertThat(sum).isCloseTo(exact, withinPercentage(1e-12));

      Collections.shuffle(amounts, random);
      int cut = random.nextInt(amounts.size());
      Feedback merged =
          summed(amounts.subList(cut, amounts.size())).plus(summed(amounts.subList(0, cut)));
      assertThat(merged.slopes()).containsExactly(sum);
      assertThat(merged.items()).containsExactly(7);
    }
  }
}
