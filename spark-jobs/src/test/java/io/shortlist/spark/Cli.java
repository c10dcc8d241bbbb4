package io.shortlist.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.cli.Main;
import io.shortlist.spark.output.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
public record Cli(int status, String out, String err) {
  /** Runs a command in this JVM. Each word is a string, a number, a path or a list of those. */
  public static Cli run(Object... words) {
    TestSpark.session();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), flat(words).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  public static List<String> flat(Object... words) {
    return Stream.of(words)
        .flatMap(
            word ->
                word instanceof Collection<?> more
                    ? flat(more.toArray()).stream()
                    : Stream.of(word.toString()))
        .toList();
  }

  public Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Exit status 2, no stack trace, and a last line that holds all these parts. */
  public void refused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).doesNotContain("\tat ", "Exception");
    assertThat(err.substring(err.lastIndexOf("shortlist: "))).hasLineCount(1).contains(parts);
  }

  public static JsonNode summary(Path folder) {
    try {
      return Json.MAPPER.readTree(folder.resolve("summary.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first column of catalog.csv, for ids that need no quotes. */
  public static List<String> catalog(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("catalog.csv")).stream()
        .skip(1)
        .map(line -> line.split(",")[0])
        .sorted()
        .toList();
  }
}
