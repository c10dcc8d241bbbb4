package io.shortlist.prep.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Fixtures;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

/** The rule under heaps that this JVM does not have. */
class PlacementTest extends Fixtures {
  private static final long MEGABYTE = 1 << 20;

  private static Placement withHeap(long megabytes, Engine engine) {
    return new Placement(
        spark().sparkContext(), engine, megabytes * MEGABYTE, megabytes * MEGABYTE, 0);
  }

  /** The step is refused in a small heap, and passes in the heap that the refusal asks for. */
  private static void assertAdviceHolds(Engine engine, Consumer<Placement> step, String part) {
    Throwable refusal = catchThrowable(() -> step.accept(withHeap(512, engine)));
    assertThat(refusal).isInstanceOf(BadInputException.class).hasMessageContaining(part);
    Matcher advice =
        Pattern.compile("spark.driver.memory to (\\d+)g").matcher(refusal.getMessage());
    assertThat(advice.find()).isTrue();
    long usable = Long.parseLong(advice.group(1)) * 1024 * 8 / 9;
    assertThatCode(() -> step.accept(withHeap(usable, engine))).doesNotThrowAnyException();
  }

  @Test
  void whatFitsNowhereIsRefusedWithAHeapThatWouldDo() {
    assertAdviceHolds(
        Engine.AUTO,
        placement -> placement.besideItems("log", 30_000_000, 300_000_000),
        "30,000,000 items");
    assertAdviceHolds(
        Engine.AUTO,
        placement -> placement.requireRoomForRequest("q", 4_000_000),
        "4,000,000 rows");
    assertAdviceHolds(
        Engine.DRIVER,
        placement -> {
          if (!placement.keepsBlocksOnDriver(900 * MEGABYTE)) {
            placement.allowBlocksOnExecutors(900 * MEGABYTE);
          }
        },
        "--engine driver");
  }

  @Test
  void itemsAndOtherSolvesLeaveLessRoomForBlocks() {
    Placement placement = withHeap(2000, Engine.AUTO);
    assertThat(placement.keepsBlocksOnDriver(250 * MEGABYTE)).isTrue();
    assertThat(placement.sharedBy(2).keepsBlocksOnDriver(250 * MEGABYTE)).isFalse();
    assertThat(placement.besideItems("log", 4_000_000, 0).keepsBlocksOnDriver(250 * MEGABYTE))
        .isFalse();
    assertThat(withHeap(2000, Engine.SPARK).keepsBlocksOnDriver(1)).isFalse();
  }

  @Test
  void sumsTravelExactly() {
    Random random = new Random(1);
    for (int shift : new int[] {0, 17, 63}) {
      long[] sums = random.longs(5000).map(sum -> sum % 3 == 0 ? sum << shift : 0).toArray();
      assertThat(new Bytes<>(sums).value()).isEqualTo(sums);
    }
    assertThat(new Bytes<>(new long[100_000]).size()).isLessThan(1000);
  }

  @Test
  void solvesSideBySideKeepTheirOrderAndTheirFaults() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark().sparkContext());
    assertThat(SideBySide.inTasks(5, number -> number * number, context))
        .isEqualTo(SideBySide.inThreads(5, number -> number * number, 2))
        .containsExactly(0, 1, 4, 9, 16);
    assertThatThrownBy(
            () ->
                SideBySide.inThreads(
                    3,
                    number -> {
                      throw new BadInputException("bad");
                    },
                    2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bad");
  }
}
