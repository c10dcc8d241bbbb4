package io.shortlist.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.spark.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad options and bad input: exit status 2, one message, and nothing written or lost. */
class RefusalsTest extends CommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --size 0 --picks 1                      | --size is 0
          --size 3 --picks 0                      | --picks is 0
          --size many --picks 1                   | "many" is not a whole number
          --size 3                                | --picks
          --size 3 --picks 1 --gap NaN            | gap is NaN
          --size 3 --picks 1 --time-limit soon    | such as 90s
          --size 3 --picks 1 --algorithm best     | replacement-greedy
          --size 3 --picks 1 --engine gpu         | auto, spark, driver
          --size 3 --picks 1 --max-changes 2      | --previous
          --size 3 --picks 1 --previous nowhere   | nowhere
          --size 3 --picks 1 --limits nowhere.csv | nowhere.csv
          --size 3 --picks 1 --overwrit           | Did you mean --overwrite?
          --size 3 --picks 1 --master local       | before the command
          """)
  void badOptions(String options, String message) {
    Cli.run("solve", "--log", log, "--out", out, Cli.flat((Object[]) options.split(" ")))
        .refused(message);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "NaN"})
  void aBadScoreIsNamedWithItsLineAndCostsNoEarlierOutput(String score) throws IOException {
    solve().succeeded();
    String summary = Files.readString(out.resolve("summary.json"));
    Files.writeString(log, shop.csv() + "r0,i0," + score + "\n");

    solve("--overwrite").refused("log.csv", "line 122");
    assertThat(out.resolve("summary.json")).hasContent(summary);
    assertThat(out.toFile().list()).hasSize(5).contains("_SUCCESS");
  }

  @Test
  void aMissingOrEmptyLog() throws IOException {
    Files.writeString(log, "");
    solve().refused("log.csv");
    Files.delete(log);
    solve().refused("log.csv");
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void contradictionsAreNamed() throws IOException {
    Path two = file("two.csv", "item", "i1", "i2");
    solve("--keep", two, "--exclude", file("no.csv", "item", "i2")).refused("\"i2\"", "--exclude");
    solve("--keep", two, "--previous", file("old.csv", "item", "i1"), "--max-changes", 0)
        .refused("\"i2\"", "--max-changes");
    assertThat(out).doesNotExist();
  }

  @Test
  void foldersThatCannotTakeTheOutput() {
    solve("--checkpoint", out.resolve("state")).refused("inside --out");
    out = temp;
    solve("--overwrite").refused("not a Shortlist output");
    out = log;
    solve("--overwrite").refused("is a file");
    out = log.resolve("below");
    solve().refused("Cannot write");
    assertThat(log).hasContent(shop.csv());
  }

  @Test
  void aMissingOrMistypedCommand() {
    Cli.run().refused("solve");
    Cli.run("slove").refused("solve");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "evaluate", "compare", "nightly", "prepare", "generate"})
  void helpHasExamples(String command) {
    assertThat(Cli.run(command, "--help").succeeded().out())
        .contains("Examples:", "  shortlist " + command, "--out");
  }
}
