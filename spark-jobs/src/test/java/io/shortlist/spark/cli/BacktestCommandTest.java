package io.shortlist.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import io.shortlist.spark.Market;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** A backtest against separate runs at each date, valued by plain loops. */
class BacktestCommandTest extends CommandTest {
  private final Market market = Market.random(11, 12, 25, 40, 1);

  private Cli backtest(Object... more) {
    return Cli.run(
        "backtest", "--log", log, "--size", 4, "--picks", 2, "--out", out, List.of(more));
  }

  @Test
  void eachDateHasTheCatalogThatNightlyWouldHaveServed() throws IOException {
    market.write(log);
    List<Object> window = List.of("--days", 4, "--max-changes", 1);
    Cli run = backtest("--every", "2d", "--periods", 3, window).succeeded();

    JsonNode summary = Cli.summary(out);
    assertThat(summary.path("results")).hasSize(6);
    Path nights = temp.resolve("nights");
    List<String> before = List.of();
    double sum = 0;
    for (int period = 0; period < 3; period++) {
      int day = 6 + 2 * period;
      String eve = Market.FIRST_DAY.plusDays(day - 1).toString();
      Cli.run(
              "nightly", "--log", log, "--size", 4, "--picks", 2, "--date", eve, window, "--out",
              nights)
          .succeeded();
      List<String> catalog = Cli.catalog(nights.resolve(eve));
      Market past = market.where(visit -> visit.day() >= day - 4 && visit.day() < day);
      Market next = market.where(visit -> visit.day() >= day && visit.day() < day + 2);

      JsonNode row = summary.path("results").path(period);
      assertThat(row.path("date").asText()).isEqualTo(Market.FIRST_DAY.plusDays(day).toString());
      assertThat(row.path("requests").asInt()).isEqualTo(50);
      assertThat(row.path("value").asDouble()).isCloseTo(next.value(catalog, 2), CLOSE);
      assertThat(row.path("popularValue").asDouble())
          .isCloseTo(next.value(past.popular(4), 2), CLOSE);
      assertThat(row.path("changes").asLong())
          .isEqualTo(
              period == 0 ? 0 : catalog.stream().filter(Predicate.not(before::contains)).count())
          .isLessThanOrEqualTo(1);
      before = catalog;
      sum += next.value(catalog, 2);
    }
    assertThat(summary.at("/overall/0/value").asDouble()).isCloseTo(sum / 3, CLOSE);
    assertThat(run.out()).startsWith("On 3 unseen periods of 2d, polished gains");
    assertThat(out.resolve("results.csv")).content().hasLineCount(7);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Gain with 4 items and 2 picks", "Churn with");
  }

  @Test
  void emptyPeriodsAreLeftOutWithANote() throws IOException {
    market.where(visit -> visit.day() != 9).write(log);

    assertThat(
            backtest("--every", "1d", "--start", "2026-03-09", "--algorithm", "popular")
                .succeeded()
                .err())
        .contains("Dates left out", "1 of 4");
    assertThat(Cli.summary(out).path("results").findValuesAsText("date"))
        .containsExactly("2026-03-09", "2026-03-11", "2026-03-12");
  }

  @Test
  void datesThatTheLogCannotServeAreRefused() throws IOException {
    backtest("--every", "1d").refused("needs a time", "--time-column");
    market.write(log);
    backtest("--every", "4w").refused("2026-03-12", "Shorten --every");
    backtest("--every", "1d", "--periods", 12).refused("--periods at most 11");
    backtest("--every", "1d", "--start", "2026-03-01").refused("--start");
    backtest("--every", "1d", "--days", 1, "--tune")
        .refused("long enough for --tune", "Raise --days");
    assertThat(out).doesNotExist();
  }
}
