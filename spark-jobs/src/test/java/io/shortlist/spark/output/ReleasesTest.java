package io.shortlist.spark.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.shortlist.spark.output.OutputFolder.IfPresent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pointer and the dated folders, on a store with no atomic rename and no atomic write. */
class ReleasesTest {
  private static final int FOREVER = Integer.MAX_VALUE;

  @TempDir Path temp;
  private final FaultyFileSystem files = new FaultyFileSystem();

  @BeforeEach
  void start() throws IOException {
    files.initialize(files.getUri(), new Configuration(false));
  }

  private Folder folder(String name) {
    return new Folder(files, new org.apache.hadoop.fs.Path("faulty", null, temp + "/" + name));
  }

  private static Folder publish(Releases releases, int day) throws IOException {
    LocalDate date = LocalDate.of(2026, 3, day);
    Folder night = releases.next(date);
    try (OutputFolder output = OutputFolder.open(night, IfPresent.REFUSE, "run")) {
      output.staging().write("catalog.csv", "item\na\n");
      output.publish(Json.object().put("date", date.toString()));
    }
    return night;
  }

  /** Mends the file system, and lets the leases of dead runs expire. */
  private void later(Folder root) throws IOException {
    files.fail(FOREVER, FOREVER);
    for (String name : root.names()) {
      Files.setLastModifiedTime(
          Path.of(root.resolve(name).toUri().getPath()), FileTime.fromMillis(0));
    }
  }

  @Test
  void aKillAtAnyStepOfMovingThePointerLeavesTheOldNameOrTheNew() throws IOException {
    int torn = 0;
    boolean reached = true;
    for (int step = 0; reached; step++) {
      Folder root = folder("nights" + step);
      List<Folder> nights;
      try (Releases releases = Releases.open(root)) {
        nights = List.of(publish(releases, 1), publish(releases, 2));
        releases.promote(nights.get(0));
        files.fail(step, FOREVER);
        catchThrowable(() -> releases.promote(nights.get(1)));
        reached = files.hasFailed();
      }
      torn += root.read("LATEST").length == 0 ? 1 : 0;
      Folder served = Releases.latest(root).orElseThrow();
      assertThat(served).isIn(nights);

      later(root);
      Releases.open(root).close();
      assertThat(root.read("LATEST")).asString().isEqualTo(served.path().getName() + "\n");
      assertThat(root.names()).containsExactly("2026-03-01", "2026-03-02", "LATEST");
    }
    assertThat(torn).isPositive();
  }

  @Test
  void keepLastSparesTheServedNightAndAllThatIsNotOurs() throws IOException {
    Folder root = Folder.at(new Configuration(), temp + "/nights");
    try (Releases releases = Releases.open(root)) {
      releases.promote(publish(releases, 1));
      publish(releases, 2).write("my notes.txt", "mine");
      publish(releases, 3).write(".DS_Store", "");
      root.child("2026-03-04").write("catalog.csv", "made by hand");
      root.child("2026-03-05/_shortlist-staging-1").write("catalog.csv", "of a killed run");
      publish(releases, 6);
      Files.move(temp.resolve("nights/2026-03-06"), temp.resolve("archived"));
      Files.createSymbolicLink(temp.resolve("nights/2026-03-06"), temp.resolve("archived"));
      root.write("2026-03-07", "a file");
      for (int run = 0; run < 3; run++) {
        publish(releases, 8);
      }
      root.child("2026-03-09").create();

      assertThat(releases.keepLast(2)).containsExactly("2026-03-03", "2026-03-05", "2026-03-08");
      assertThat(publish(releases, 8).path().getName()).isEqualTo("2026-03-08.4");
    }
    assertThat(String.join(" ", root.names()).replace("2026-03-", ""))
        .isEqualTo("01 02 04 06 07 08.2 08.3 08.4 09 LATEST");
    assertThat(temp.resolve("archived/catalog.csv")).exists();
    assertThat(root.child("2026-03-02").has("catalog.csv")).isTrue();
  }

  @Test
  void aRemovalThatIsCutShortNeverLooksFinishedAndIsTakenUpAgain() throws IOException {
    boolean reached = true;
    for (int step = 0; reached; step++) {
      Folder root = folder("nights" + step);
      try (Releases releases = Releases.open(root)) {
        Folder old = publish(releases, 1);
        List<String> whole = old.names();
        releases.promote(publish(releases, 2));
        files.fail(step, FOREVER);
        catchThrowable(() -> releases.keepLast(1));
        reached = files.hasFailed();
        assertThat(!old.has("_SUCCESS") || old.names().equals(whole)).isTrue();

        files.fail(FOREVER, FOREVER);
        releases.keepLast(1);
        assertThat(old.names()).isEmpty();
      }
    }
  }
}
