package io.shortlist.spark;

import static io.shortlist.spark.Shop.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    Map<String, String> asInstalled = Map.of("SHORTLIST_SPARK", "auto", "SHORTLIST_NO_BUILD", "");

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
  }
}
