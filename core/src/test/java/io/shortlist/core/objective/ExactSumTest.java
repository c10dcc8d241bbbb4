package io.shortlist.core.objective;

import static io.shortlist.core.cases.Draws.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  @Test
  void sumsEqualExactArithmeticHoweverTheyAreSplit() {
    forSeeds(
        300,
        random -> {
          ExactSum whole = new ExactSum();
          ExactSum[] parts = {new ExactSum(), new ExactSum()};
          BigDecimal exact = BigDecimal.ZERO;
          int lowest = random.nextInt(1900) - 1074;
          for (int left = random.nextInt(50); left > 0; left--) {
            double number = Math.scalb(random.nextDouble(), lowest + random.nextInt(100));
            whole.add(number);
            parts[random.nextInt(2)].add(number);
            exact = exact.add(new BigDecimal(number));
          }

          assertThat(whole.value())
              .isEqualTo(parts[1].merge(parts[0]).value())
              .isCloseTo(exact.doubleValue(), within(Math.ulp(exact.doubleValue())));
        });
  }
}
