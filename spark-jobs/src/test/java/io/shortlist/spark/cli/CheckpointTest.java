package io.shortlist.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortlist.core.solve.Progress;
import io.shortlist.prep.Input;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.spark.Cli;
import io.shortlist.spark.Shop;
import io.shortlist.spark.TestSpark;
import io.shortlist.spark.job.RunOptions;
import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.SolveJob;
import io.shortlist.spark.job.SolvePlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

/** --checkpoint. */
class CheckpointTest extends CommandTest {
  private Path state() {
    return temp.resolve("state");
  }

  private void breakOffInTheSecondIteration() throws IOException {
    Consumer<Progress> progress =
        step -> {
          if (step.iteration() == 2) {
            throw new CancellationException();
          }
        };
    OptionValues given =
        OptionValues.NONE
            .with(RunOptions.SIZE, 4)
            .with(RunOptions.PICKS, 2)
            .with(RunOptions.CHECKPOINT, state().toString());
    SolveJob job = new SolveJob(new SolvePlan(given, new Configuration(), progress));
    RunRecord run = new RunRecord("solve", note -> {});
    assertThatThrownBy(() -> job.run(TestSpark.session(), Input.log(log.toString()), run, null))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aBrokenRunEndsLikeAnUnbrokenOneEvenIfItsLastSaveWasCutShort() throws IOException {
    Shop.random(3, 200, 12, 8).write(log);
    solve().succeeded();
    String catalog = Files.readString(out.resolve("catalog.csv"));
    List<Double> figures = List.of(number("value"), number("upperBound"), number("iterations"));

    breakOffInTheSecondIteration();
    byte[] whole = Files.readAllBytes(state().resolve("state-000000001.checkpoint"));
    Files.write(state().resolve("state-000000002.checkpoint"), Arrays.copyOf(whole, 200));
    Cli resumed = solve("--checkpoint", state(), "--overwrite", "--engine", "spark");

    assertThat(resumed.succeeded().err()).contains("Resuming").doesNotContain("iteration 1 ");
    assertThat(out.resolve("catalog.csv")).hasContent(catalog);
    assertThat(List.of(number("value"), number("upperBound"), number("iterations")))
        .isEqualTo(figures);
    assertThat(state().toFile().list()).hasSize(1);
  }

  @Test
  void aCheckpointOfAnotherRunIsRefusedByWhatDiffers() throws IOException {
    solve("--checkpoint", state()).succeeded();
    List<Object> again = List.of("--checkpoint", state(), "--overwrite");
    Path limits = file("limits.csv", "item,group,limit", "i1,g,1", "i2,g,1");

    solve(again, "--seed", 5, "--keep", file("keep.csv", "item", "i1"), "--limits", limits)
        .refused("differs in: --limits, --keep, --seed.");
    Files.writeString(log, shop.csv() + "r0,i0,1\n");
    solve(again).refused("differs in: requests.");
    Files.writeString(log, shop.csv().replace(",i9,", ",j9,"));
    solve(again).refused("differs in: items.");
  }
}
