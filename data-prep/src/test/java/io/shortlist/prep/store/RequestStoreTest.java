package io.shortlist.prep.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.Fixtures;
import io.shortlist.prep.Input;
import io.shortlist.prep.load.Workload;
import io.shortlist.prep.scan.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RequestStoreTest extends Fixtures {
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private static Instant day(int number) {
    return START.plus(Duration.ofDays(number));
  }

  @Test
  void aWindowOfTheStoreEqualsReadingThatWindow() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("user,item,score,time\n");
    for (int row = 0; row < 200; row++) {
      text.append(
          "u%d,i%d,%d,%s\n"
              .formatted(row / 5, random.nextInt(4), random.nextInt(3), day(random.nextInt(9))));
    }
    Input input = log(text.toString()).halfLife(Duration.ofDays(2));

    List<Map<String, Objective>> cuts = new ArrayList<>();
    try (Workload workload = input.load(spark())) {
      RequestView window =
          workload
              .store()
              .all()
              .select(Selection.rowsBetween(day(1).toEpochMilli(), day(5).toEpochMilli()))
              .select(Selection.rowsBetween(day(3).toEpochMilli(), day(7).toEpochMilli()));
      for (RequestView view : List.of(window, window.copyOnDriver().all())) {
        Map<String, Objective> own = new TreeMap<>();
        for (Request request : view.requests(Timeline.AS_STATED).collect()) {
          assertThat(request.weight()).isEqualTo(1);
          own.put(request.id(), request.objective());
        }
        assertThat(view.stats().requests()).isEqualTo(own.size());
        cuts.add(own);
      }
    }

    Map<String, Objective> read = new TreeMap<>();
    load(input.from(day(3)).until(day(5)))
        .requests()
        .forEach(request -> read.put(request.id(), request.objective()));
    assertThat(cuts).containsExactly(read, read);
    assertThat(read).containsValue(Objective.EMPTY).hasSizeBetween(10, 39);
  }

  @Test
  void statedObjectivesKeepTheirOwnWeightsAndTimes() {
    String file =
        json(
            "objectives.jsonl",
            "{'id':'old','weight':3,'time':'2026-03-01','terms':[{'items':['a'],'weights':[2]}]}",
            "{'id':'new','time':'2026-03-05','terms':[{'items':['b']}]}");
    try (Workload workload = Input.objectives(file).halfLife(Duration.ofDays(1)).load(spark())) {
      RequestView view = workload.store().all().select(one -> one.id().equals("old"));
      Request old = view.requests(Timeline.AS_STATED).first();
      assertThat(old.weight()).isEqualTo(3);
      assertThat(old.lastTime()).isEqualTo(START.toEpochMilli());
      assertThat(view.stats().highestScore()).isEqualTo(2);
    }
  }
}
