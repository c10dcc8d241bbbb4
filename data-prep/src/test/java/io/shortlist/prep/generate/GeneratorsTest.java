package io.shortlist.prep.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortlist.prep.Fixtures;
import io.shortlist.prep.Input;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GeneratorsTest extends Fixtures {
  @Test
  void coverageCyclesThroughThePapersFunctions() {
    new CoverageGenerator(6, 3, 7).write(spark(), path("out"), 1);
    Loaded loaded = load(Input.objectives(path("out")));
    assertThat(loaded.requests()).hasSize(7);
    assertThat(loaded.items().size()).isEqualTo(6);
    for (int request = 0; request < 7; request++) {
      String wanted = new String[] {"[012]", "3", "4"}[request % 3];
      loaded.assertOnAllSubsets(
          "" + (request + 1),
          picks -> 100 * picks.stream().filter(id -> id.matches(wanted)).count());
    }
    assertThatThrownBy(() -> new CoverageGenerator(4, 3, 7))
        .hasMessageContaining("--items must be at least 5");
  }

  @Test
  void teamsAreWorthTheirQuadraticFunctions() {
    TeamGenerator generator = new TeamGenerator(6, 5);
    generator.write(spark(), path("out"), 9);
    Loaded loaded = load(Input.objectives(path("out")));
    assertThat(loaded.requests()).hasSize(5);
    Random random = new Random(9);
    for (String id : loaded.ids()) {
      TeamGenerator.Task task = generator.task(random);
      assertThat(Arrays.stream(task.overlaps()).flatMapToDouble(Arrays::stream).sum()).isNegative();
      loaded.assertOnAllSubsets(
          id,
          picks -> {
            int[] team = picks.stream().mapToInt(Integer::parseInt).toArray();
            double worth = 0;
            for (int one : team) {
              worth += task.strengths()[one];
              for (int other : team) {
                worth += task.overlaps()[one][other] / 2;
              }
            }
            return worth;
          });
    }
  }

  @Test
  void clicksFollowTheSeedAndBringTheirTopics() {
    Generator generator = new ClickGenerator(250, 500);
    generator.write(spark(), path("a"), 1);
    generator.write(spark(), path("b"), 1);
    generator.write(spark(), path("c"), 2);
    Loaded loaded = load(Input.log(path("a")).model("topics"));
    assertThat(loaded.requests()).hasSize(500).allMatch(request -> request.objective().terms() > 0);
    assertThat(loaded.items().size()).isEqualTo(250);
    assertThat(loaded.timed()).isTrue();
    assertThat(load(Input.log(path("b")).model("topics")).dump()).isEqualTo(loaded.dump());
    assertThat(load(Input.log(path("c")).model("topics")).dump()).isNotEqualTo(loaded.dump());
  }
}
