package io.shortlist.prep.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortlist.core.BadInputException;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Numbers and times against the JDK's own writers and parsers. */
class CellValuesTest {
  private static Cells cell(String text) {
    Cells cells = new Cells();
    cells.add(text);
    return cells;
  }

  private static double number(String text, Numbers.Mark mark) {
    return new Numbers("score", Layout.named("f", List.of("x")), 0, mark).parse(cell(text), 0);
  }

  @Test
  void plainNumbersAreReadToTheLastBit() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      BigDecimal exact =
          BigDecimal.valueOf(random.nextLong() >>> 1 + random.nextInt(63), random.nextInt(20));
      assertThat(number(exact.toPlainString(), null))
          .isEqualTo(Double.parseDouble(exact.toString()));
    }
  }

  @Test
  void numbersAreReadAsLocalesWriteThem() {
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      double value = random.nextInt(1 << random.nextInt(30)) / 1000.0;
      for (Locale locale :
          List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, new Locale("de", "CH"))) {
        NumberFormat format = NumberFormat.getInstance(locale);
        Numbers.Mark mark =
            format.format(0.5).contains(",") ? Numbers.Mark.COMMA : Numbers.Mark.POINT;
        assertThat(number(format.format(value), mark)).isEqualTo(value);
      }
    }
  }

  @Test
  void timesAreReadInEveryUnitAndZone() {
    Random random = new Random(3);
    Times times = new Times(null);
    for (int trial = 0; trial < 2000; trial++) {
      long millis = 200_000_000_000L + random.nextLong(3_000_000_000_000L);
      Instant instant = Instant.ofEpochMilli(millis);
      ZoneOffset zone = ZoneOffset.ofTotalSeconds(1800 * (random.nextInt(48) - 24));
      for (String text :
          List.of(
              "" + millis,
              millis + "000",
              millis + "000000",
              BigDecimal.valueOf(millis, 3).toPlainString(),
              instant.toString(),
              instant.atOffset(zone).toString(),
              instant.toString().replace('T', ' ').replace("Z", ""))) {
        assertThat(times.parse(cell(text), 0)).as(text).isEqualTo(millis);
      }
      assertThat(times.parse(cell("" + millis / 1000), 0)).isEqualTo(millis / 1000 * 1000);
    }
  }

  @Test
  void datesAreReadOnlyIfTheyMeanOneThing() {
    long day = Instant.parse("2024-02-03T00:00:00Z").toEpochMilli();
    for (String text :
        List.of("2024-02-03", "2024/2/3", "20240203", "03.02.2024", "3 Feb 2024", "Feb 3, 2024")) {
      assertThat(new Times(null).parse(text)).as(text).isEqualTo(day);
    }
    assertThat(new Times("d/M/yyyy").parse("03/02/2024")).isEqualTo(day);
    assertThat(new Times("M/d/yyyy h:mm a").parse("2/3/2024 1:00 pm"))
        .isEqualTo(day + 13 * 3_600_000);
    for (String text : List.of("13/13/2024", "2024-02-30", "2024-02-03 25:00", "soon", "")) {
      assertThatThrownBy(() -> new Times(null).parse(text))
          .isInstanceOf(BadRowException.class)
          .hasMessageContaining("the time ");
    }
  }

  @Test
  void optionsTakeDatesAndSpans() {
    assertThat(Times.instant("--from", "2024")).isEqualTo("2024-01-01T00:00:00Z");
    assertThat(Times.span("--half-life", "1.5d")).isEqualTo(Duration.ofHours(36));
    assertThat(Times.span("--half-life", "2 weeks")).isEqualTo(Duration.ofDays(14));
    assertThatThrownBy(() -> Times.span("--half-life", "7"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a number and a unit");
    assertThatThrownBy(() -> Times.instant("--from", "1/2/2024")).hasMessageContaining("--from");
  }
}
