package io.shortlist.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The days that {date} stands for, in a path and in a query. */
class WindowTest {
  @TempDir Path temp;

  private Cli nightly(String date, Object... input) {
    return Cli.run(
        "nightly",
        List.of(input),
        "--date",
        date,
        "--days",
        2,
        "--size",
        1,
        "--picks",
        1,
        "--out",
        temp.resolve("out"));
  }

  private JsonNode latest() throws IOException {
    return Cli.summary(
        temp.resolve("out").resolve(Files.readString(temp.resolve("out/LATEST")).strip()));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(temp.resolve(name).getParent());
    return Files.writeString(temp.resolve(name), text);
  }

  @Test
  void aQueryRunsForEachDay() throws IOException {
    Path log = write("log.csv", "user,item,day\nu,a,2024-02-29\nv,a,2024-03-01\nw,a,2024-03-02\n");
    List<Object> input =
        List.of("--log", log, "--sql", "select user, item from log where day = '{date}'");
    nightly("2024-03-02", input).succeeded();
    assertThat(latest().get("objectives").asInt()).isEqualTo(2);
    nightly("2024-03-03", input).refused("no rows for 2024-03-03");
  }

  @Test
  void aDayOfUnfinishedFilesIsMissing() throws IOException {
    write("logs/day=2024-03-01/part.csv._COPYING_", "user,item\nu,a\n");
    write("logs/day=2024-03-02/part.csv", "user,item\nv,a\n");
    write("logs/day=2024-03-03/_temporary/0/part.csv", "user,item\nw,a\n");
    List<Object> input =
        List.of(
            "--log", temp + "/logs/day={date}", "--sql", "select * from log where day <= '{date}'");
    assertThat(nightly("2024-03-02", input).succeeded().err()).contains("no log for 2024-03-01");
    assertThat(latest().get("objectives").asInt()).isEqualTo(1);
    nightly("2024-03-03", input).refused("2024-03-03");
  }
}
