package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.load.Prepared;
import io.shortlist.prep.load.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows dated years away from the rest, and lists of events with their own times. */
class StrayTimesTest extends Fixtures {
  private static final Duration WEEK = Duration.ofDays(7);

  private Input twentyDaysAnd(String... strays) {
    return log(
        Stream.concat(
                IntStream.rangeClosed(1, 20).mapToObj("2024-03-%02d"::formatted), Stream.of(strays))
            .map(day -> day + ",a," + day)
            .collect(Collectors.joining("\n", "user,item,time\n", "\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-01-01", "2037-05-05", "9999-12-31"})
  void aLateStrayIsNoOriginOfAHalfLife(String stray) {
    Input input = twentyDaysAnd(stray, "1970-01-01");
    assertRefused(input.halfLife(WEEK), stray, "--until 2024-03-21");
    assertThat(load(input).notes()).contains(stray, "1970-01-01");
    Loaded cut = load(input.halfLife(WEEK).until(Instant.parse("2024-03-21T00:00:00Z")));
    assertThat(cut.request("2024-03-13").weight()).isEqualTo(0.5);
  }

  @Test
  void preparedObjectivesStillShowTheirStrays() {
    try (Workload workload = twentyDaysAnd("2037-05-05").load(spark())) {
      Prepared.write(workload, path("prepared"));
    }
    assertRefused(Input.objectives(path("prepared")).halfLife(WEEK), "2037-05-05");
  }

  @Test
  void anEarlyStrayStartsNoPeriod() {
    try (Workload workload = twentyDaysAnd("1970-01-01").load(spark())) {
      assertThat(Instant.ofEpochMilli(workload.store().all().stats().earliest()))
          .isEqualTo("2024-03-01T00:00:00Z");
    }
  }

  @Test
  void aLogWithALongPauseOrAThinEndIsSound() {
    Input paused = twentyDaysAnd("2030-01-01", "2030-01-02", "2030-01-03");
    assertThat(load(paused.halfLife(WEEK)).request("2030-01-03").weight()).isEqualTo(1);
    assertThat(load(twentyDaysAnd("2024-12-24").halfLife(WEEK)).notes())
        .doesNotContain("years away");
  }

  @Test
  void eachEventOfAListHasItsOwnTime() {
    Input sessions =
        Input.log(
                json(
                    "log",
                    "{'events':[{'aid':1,'ts':'2024-01-01'},{'aid':2,'ts':'2024-01-03'},{'aid':3,'ts':'2024-01-10'}]}",
                    "{'events':[{'aid':4,'ts':'2024-01-01'}]}",
                    "{'events':[]}",
                    "{'events':[{'aid':2,'ts':'2024-01-03'}]}"))
            .itemColumn("events.aid");
    Loaded loaded = load(sessions.from(Instant.parse("2024-01-02T00:00:00Z")).halfLife(WEEK));
    assertThat(loaded.scores())
        .isEqualTo(Map.of("1", Map.of("2", 1.0, "3", 1.0), "4", Map.of("2", 1.0)));
    assertThat(loaded.requests()).extracting(Request::weight).containsExactly(1.0, 0.5);
    assertRefused(
        log("user,items,times\nu,\"[1, 2]\",\"[1700000000]\"\n").timeColumn("times"),
        "2 items but 1 times");
  }
}
