package io.shortlist.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the product as a user does: a fresh process for every run, with 8 GB of heap in all, unless
 * told otherwise.
 */
final class Launcher {
  /** A run's summary, and the seconds from starting the process to its end. */
  record Run(JsonNode summary, double process) {
    double seconds(String phase) {
      return summary.path("seconds").path(phase).asDouble();
    }

    double number(String key) {
      return summary.path(key).asDouble();
    }
  }

  private final Path root;
  private final String heap;

  Launcher(Path root) {
    this(root, "8g");
  }

  Launcher(Path root, String heap) {
    this.root = root;
    this.heap = heap;
    execute(List.of("--version")); // Builds, so that no measured run does.
  }

  Path root() {
    return root;
  }

  /** A run that reads an input and does next to nothing with it. */
  Run read(Object... input) {
    return run("solve", List.of(input), "--size", 10, "--picks", 3, "--algorithm", "random");
  }

  Path scratch(String name) {
    try {
      return Files.createDirectories(root.resolve("benchmarks/target/work")).resolve(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Run run(String command, List<Object> problem, Object... options) {
    return runInto(scratch("out"), List.of(command, problem, List.of(options)));
  }

  /** Runs a command whose words may be nested in lists. */
  Run runInto(Path out, List<?> words) {
    long started = System.nanoTime();
    execute(List.of(words, "--out", out, "--overwrite"));
    double seconds = (System.nanoTime() - started) / 1e9;
    try {
      return new Run(new ObjectMapper().readTree(out.resolve("summary.json").toFile()), seconds);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void execute(List<?> words) {
    List<String> command = new ArrayList<>();
    flatten(List.of(root.resolve("submit-scripts/shortlist"), words), command);
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().put("SPARK_DRIVER_MEMORY", heap);
    Path log = scratch("last-run.log");
    try {
      int status = process.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
      if (status != 0) {
        String message = String.join(" ", command) + "\n" + Files.readString(log);
        throw new IllegalStateException(message);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static void flatten(Object word, List<String> words) {
    if (word instanceof List<?> list) {
      list.forEach(inner -> flatten(inner, words));
    } else {
      words.add(word.toString());
    }
  }
}
