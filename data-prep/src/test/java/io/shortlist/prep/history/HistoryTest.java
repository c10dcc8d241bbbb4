package io.shortlist.prep.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.core.objective.Objective;
import io.shortlist.prep.Fixtures;
import io.shortlist.prep.Input;
import io.shortlist.prep.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class HistoryTest extends Fixtures {
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private static Instant day(int number) {
    return START.plus(Duration.ofDays(number));
  }

  @Test
  void cuttingRecordedRequestsEqualsReadingThatWindow() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("user,item,score,time\n");
    for (int row = 0; row < 200; row++) {
      text.append(
          "u%d,i%d,%d,%s\n"
              .formatted(row / 5, random.nextInt(4), random.nextInt(3), day(random.nextInt(9))));
    }
    Input input = log(text.toString()).halfLife(Duration.ofDays(2));

    Map<String, Objective> cut = new TreeMap<>();
    try (Workload workload = input.load(spark())) {
      History history = workload.history();
      for (RecordedRequest request : history.requests().collect()) {
        assertThat(request.weight()).isEqualTo(1);
        RecordedRequest inside = request.between(day(3).toEpochMilli(), day(5).toEpochMilli());
        if (inside != null) {
          cut.put(inside.id(), inside.objective(history.model().value()));
        }
      }
    }

    Map<String, Objective> read = new TreeMap<>();
    load(input.from(day(3)).until(day(5)))
        .requests()
        .forEach(request -> read.put(request.id(), request.objective()));
    assertThat(cut).isEqualTo(read).containsValue(Objective.EMPTY).hasSizeBetween(10, 39);
  }

  @Test
  void statedObjectivesKeepTheirOwnWeightsAndTimes() {
    String file =
        json(
            "objectives.jsonl",
            "{'id':'old','weight':3,'time':'2026-03-01','terms':[{'items':['a'],'weights':[2]}]}",
            "{'id':'new','time':'2026-03-05','terms':[{'items':['b']}]}");
    try (Workload workload = Input.objectives(file).halfLife(Duration.ofDays(1)).load(spark())) {
      RecordedRequest old =
          workload.history().requests().filter(one -> one.id().equals("old")).first();
      assertThat(old.weight()).isEqualTo(3);
      assertThat(old.lastTime()).isEqualTo(START.toEpochMilli());
      assertThat(old.scores()).containsExactly(2);
    }
  }
}
