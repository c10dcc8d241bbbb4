package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TimeTest extends Fixtures {
  private static final String LOG =
      """
      user,item,date
      u1,a,2024-01-15
      u2,b,2024-01-08
      u1,b,2024-01-02
      u3,c,2024-01-01
      """;

  private static Instant day(int day) {
    return Instant.parse("2024-01-%02dT00:00:00Z".formatted(day));
  }

  @Test
  void aRequestHasTheTimeOfItsEarliestRow() {
    Loaded loaded = load(log(LOG).splitBytes(20));
    assertThat(loaded.timed()).isTrue();
    assertThat(loaded.requests())
        .extracting(request -> Instant.ofEpochMilli(request.time()))
        .containsExactly(day(2), day(8), day(1));
  }

  @Test
  void theWindowHoldsItsStartButNotItsEnd() {
    Loaded loaded = load(log(LOG).from(day(2)).until(day(15)));
    assertThat(loaded.scores()).isEqualTo(Map.of("u1", Map.of("b", 1.0), "u2", Map.of("b", 1.0)));
    assertThat(loaded.itemIds()).containsExactly("b");
    assertRefused(log(LOG).from(day(20)), "all 4 lie outside");
    assertRefused(log(LOG).from(day(2)).until(day(1)), "--from must be earlier");
  }

  @Test
  void weightsHalveWithTheAgeOfTheLastRow() {
    assertThat(load(log(LOG).halfLife(Duration.ofDays(7))).requests())
        .extracting(Request::weight)
        .containsExactly(1.0, 0.5, 0.25);
    assertThat(load(log(LOG).halfLife(Duration.ofSeconds(1))).request("u3").weight()).isPositive();
  }

  @Test
  void anUnreadableTimeMattersOnlyIfTimesDo() {
    Input input = log("user,item,date\nu0,a,2024-01-01\nu1,a,01/02/2024\n");
    Loaded loaded = load(input);
    assertThat(loaded.timed()).isFalse();
    assertThat(loaded.request("u0").time()).isEqualTo(Request.NO_TIME);
    assertThat(loaded.notes()).contains("times are not used", "--time-format");
    assertRefused(input.from(day(1)), "line 3", "day-first or month-first");
    assertRefused(log("user,item\nu,a\n").from(day(1)), "--time-column");
  }

  @Test
  void spreadsheetDaysAreNotTakenForSeconds() {
    Input input = log("user,item,date\nu1,a,45292\nu2,a,45299\n").halfLife(Duration.ofDays(7));
    assertRefused(input, "--time-format seconds or spreadsheet");
    Request first = load(input.timeFormat("spreadsheet")).request("u1");
    assertThat(first.time()).isEqualTo(day(1).toEpochMilli());
    assertThat(first.weight()).isEqualTo(0.5);
  }

  @Test
  void aLogWithoutAHeaderMayEndInATime() {
    assertThat(load(log("1::2::5::1704067200\n")).request("1").time())
        .isEqualTo(day(1).toEpochMilli());
    assertThat(load(log("u,a,2024-01-01 00:00\n")).scores())
        .isEqualTo(Map.of("u", Map.of("a", 1.0)));
  }
}
