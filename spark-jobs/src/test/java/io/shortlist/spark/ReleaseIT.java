package io.shortlist.spark;

import static io.shortlist.spark.Shop.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, which the profile release builds. */
@EnabledIfSystemProperty(named = "shortlist.release", matches = ".+")
class ReleaseIT {
  @Test
  void runsOnceUnpackedInAPathWithSpaces(@TempDir Path temp) throws Exception {
    String name = System.getProperty("shortlist.release");
    Path place = Files.createDirectory(temp.resolve("my tools"));
    Child.run(place, Map.of(), "tar", "-xzf", Child.BUILD.resolve(name + ".tar.gz")).succeeded();
    Path home = place.resolve(name);
    Shop shop = Shop.small(2);
    List<Object> job = List.of("--log", shop.write(temp.resolve("a log.csv")), "--size", 3);
    Map<String, String> asInstalled =
        Map.of("SHORTLIST_SPARK", "auto", "SHORTLIST_NO_BUILD", "", "SPARK_SUBMIT_OPTS", "");

    Path launcher = home.resolve("submit-scripts/shortlist");
    Child.run(temp, asInstalled, launcher, "solve", job, "--picks", 2, "--out", "o 1").succeeded();
    Path nightly = launcher.resolveSibling("nightly");
    Child.run(temp, asInstalled, nightly, job, "--picks", 2, "--out", "o 2").succeeded();

    Path latest = temp.resolve("o 2").resolve(Files.readString(temp.resolve("o 2/LATEST")).strip());
    for (Path out : List.of(temp.resolve("o 1"), latest)) {
      assertThat(shop.value(Cli.catalog(out), 2, ANY))
          .isCloseTo(shop.optimum(3, ANY, 2, ANY), within(1e-9));
    }
    assertThat(home.resolve("examples")).isNotEmptyDirectory();
    assertThat(home.resolve("lib/spark").toFile().listFiles())
        .as("the class archive, which is empty if its rehearsal failed")
        .anyMatch(file -> file.getName().endsWith(".jsa") && file.length() > 0);
    assertThat(entries(home.resolve("lib/shortlist-sources.jar")))
        .contains("io/shortlist/spark/Shortlist.java", "io/shortlist/core/solve/Solver.java");
    assertThat(entries(home.resolve("lib/shortlist-javadoc.jar")))
        .contains("io/shortlist/spark/Shortlist.html", "io/shortlist/prep/Input.html");
    assertEveryLibraryHasItsLicence(home);
  }

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  /** A library is under the Apache License, or brings its own text, or has a line in our notice. */
  private static void assertEveryLibraryHasItsLicence(Path home) throws IOException {
    List<String> listed = Files.readAllLines(home.resolve("licenses/libraries.txt"));
    String notice = Files.readString(home.resolve("licenses/embedded-spark.txt"));
    List<String> withText =
        Stream.of(home.resolve("licenses/jars").toFile().listFiles())
            .filter(folder -> !FileUtils.listFiles(folder, null, true).isEmpty())
            .map(File::getName)
            .toList();
    assertThat(home.resolve("licenses/Apache-2.0.txt")).isNotEmptyFile();
    assertThat(home.resolve("lib/spark/jars").toFile().list())
        .allSatisfy(
            jar -> {
              String name = jar.replaceFirst("-(?!1.2-api)\\d+\\..*", "");
              String line =
                  listed.stream().filter(l -> l.contains(":" + name + ":")).findAny().orElse("");
              assertThat(line).as(jar).isNotEmpty();
              assertThat(
                      line.matches("(?i).*\\((the )?apache[ -](software |public )?(license|2).*")
                          || withText.stream().anyMatch(folder -> folder.startsWith(name + "-"))
                          || notice.contains(
                              name.replaceFirst("(-macros|-platform|-util)?_2.*", "")))
                  .as(line)
                  .isTrue();
            });
  }
}
