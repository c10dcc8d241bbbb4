package io.shortlist.spark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the reports in headless Chromium, if the PATH has one. */
class BrowserTest {
  @TempDir Path folder;

  private static Optional<Path> chromium() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> Path.of(directory, "chromium"))
        .filter(Files::isExecutable)
        .findFirst();
  }

  @Test
  void chartsAreDrawnAndALongCatalogCanBeBrowsedOnAPhone()
      throws IOException, InterruptedException {
    assumeTrue(chromium().isPresent(), "chromium is not on the PATH");
    Files.writeString(folder.resolve("solve.html"), Pages.solve(10_000));
    Files.writeString(folder.resolve("compare.html"), Pages.compare());
    Files.writeString(folder.resolve("replay.html"), Pages.replay());
    try (InputStream visitor = BrowserTest.class.getResourceAsStream("visitor.html")) {
      Files.copy(visitor, folder.resolve("visitor.html"));
    }

    assertThat(visit(folder.resolve("visitor.html")))
        .contains(
            "solve charts: 2",
            "compare charts: 3",
            "replay charts: 2",
            "solve legend: Iteration,Upper bound,Relaxation,Best catalog so far,Final value\n",
            "replay legend: Requests,oga,popular,Best fixed catalog,Its upper bound\n",
            "solve fits: true",
            "compare fits: true",
            "replay fits: true",
            "opens on: i9999 1–20 of 10,000",
            "next: i9979 21–40 of 10,000",
            "most served: i0",
            "search: i7 1–1 of 1",
            "images: 0");
    assertThat(Files.readAllLines(folder.resolve("log")))
        .noneMatch(line -> line.contains(":CONSOLE"));
  }

  /** The page as it stands once it has loaded. */
  private String visit(Path page) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium().orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox"); // Chromium does not start as root without it
    }
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(folder.resolve("dom"));
  }
}
