package io.shortlist.spark.output;

import static io.shortlist.spark.output.OutputFolder.IfPresent.REFUSE;
import static io.shortlist.spark.output.OutputFolder.IfPresent.REPLACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.shortlist.core.BadInputException;
import io.shortlist.spark.output.OutputFolder.IfPresent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Publishing, on a file system whose rename is not atomic. */
class OutputFolderTest {
  private static final int FOREVER = Integer.MAX_VALUE;

  @TempDir Path temp;
  private final FaultyFileSystem files = new FaultyFileSystem();
  private int folders;

  @BeforeEach
  void start() throws IOException {
    files.initialize(files.getUri(), new Configuration(false));
  }

  private Folder folder(Path path) {
    return new Folder(files, new org.apache.hadoop.fs.Path("faulty", null, path.toString()));
  }

  private void publish(Path path, String run, IfPresent ifPresent) throws IOException {
    try (OutputFolder output = OutputFolder.open(folder(path), ifPresent, run)) {
      output.staging().write("catalog.csv", "catalog of " + run);
      output.staging().write(run + ".txt", "only " + run + " has this");
      output.staging().child("parts").write("one", "first part of " + run);
      output.staging().child("parts").write("two-" + run, "second part of " + run);
      output.publish(Json.object());
    }
  }

  private Path published(String run) throws IOException {
    Path path = temp.resolve("out" + folders++);
    publish(path, run, REFUSE);
    return path;
  }

  /** Every file a reader would see, with its content. */
  private static Map<String, String> visible(Path root) throws IOException {
    Map<String, String> content = new TreeMap<>();
    try (Stream<Path> all = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        content.put(root.relativize(file).toString(), Files.readString(file));
      }
    }
    content.keySet().removeIf(name -> name.startsWith(OutputFolder.WORK_PREFIX));
    return content;
  }

  /** Mends the file system, and lets the leases of dead runs expire. */
  private void later(Path root) throws IOException {
    files.fail(FOREVER, FOREVER);
    for (String name : folder(root).names()) {
      Files.setLastModifiedTime(root.resolve(name), FileTime.fromMillis(0));
    }
  }

  @Test
  void aFailureAtAnyStepLeavesTheOldOutputOrTheWholeNewOne() throws IOException {
    Map<String, String> before = visible(published("old"));
    Map<String, String> after = visible(published("new"));
    int failures = 0;
    for (int step = 0; step == 0 || files.hasFailed(); step++) {
      files.fail(FOREVER, FOREVER);
      Path out = published("old");
      files.fail(step, step);
      Throwable failure = catchThrowable(() -> publish(out, "new", REPLACE));
      assertThat(visible(out)).as("step %d", step).isEqualTo(failure == null ? after : before);
      failures += failure == null ? 0 : 1;
    }
    assertThat(failures).isGreaterThan(30);
  }

  @Test
  void aKillAtAnyStepIsUndoneEvenIfTheRecoveryIsKilledToo() throws IOException {
    Map<String, String> before = visible(published("old"));
    Map<String, String> after = visible(published("new"));
    boolean reached = true;
    for (int step = 0; reached; step++) {
      Path out = published("old");
      files.fail(step, FOREVER);
      Throwable failure = catchThrowable(() -> publish(out, "new", REPLACE));
      reached = files.hasFailed();
      for (int survived = 0; !Files.exists(out.resolve("_SUCCESS")); survived++) {
        later(out);
        files.fail(survived, FOREVER);
        catchThrowable(() -> OutputFolder.recover(folder(out)));
      }
      assertThat(visible(out)).as("step %d", step).isEqualTo(failure == null ? after : before);
      later(out);
      publish(out, "new", REPLACE);
      assertThat(visible(out)).isEqualTo(after);
      assertThat(folder(out).names()).noneMatch(name -> name.startsWith("_shortlist"));
    }
  }

  @Test
  void aRetriedDriverNeedsNoOverwriteWhereverItsFirstAttemptDied() throws IOException {
    Map<String, String> whole = visible(published("same"));
    boolean reached = true;
    for (int step = 0; reached; step++) {
      Path out = temp.resolve("retry" + step);
      files.fail(step, FOREVER);
      catchThrowable(() -> publish(out, "same", REFUSE));
      reached = files.hasFailed();
      later(out);
      publish(out, "same", REFUSE);
      assertThat(visible(out)).isEqualTo(whole);
    }
  }

  @Test
  void runsThatPublishAtOnceLeaveOneWholeOutput() throws IOException {
    List<Map<String, String>> whole = List.of(visible(published("a")), visible(published("b")));
    for (int round = 0; round < 3; round++) {
      Path out = published("old");
      CompletableFuture<Throwable> other =
          CompletableFuture.supplyAsync(() -> catchThrowable(() -> publish(out, "a", REPLACE)));
      Throwable own = catchThrowable(() -> publish(out, "b", REPLACE));
      assertThat(other.join() == null || own == null).isTrue();
      assertThat(visible(out)).isIn(whole);
    }
  }

  @Test
  void anEarlierOutputIsRefusedWithoutOverwrite() throws IOException {
    Path out = published("old");
    assertThatThrownBy(() -> publish(out, "new", REFUSE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--overwrite");
  }

  @Test
  void overwriteNeverTouchesWhatOthersWrote() throws IOException {
    Path theirs = Files.createDirectory(temp.resolve("theirs"));
    Files.writeString(theirs.resolve("summary.json"), "{\"formatVersion\": 1}");
    Files.writeString(theirs.resolve("_SUCCESS"), "");
    assertThatThrownBy(() -> publish(theirs, "new", REPLACE))
        .hasMessageContaining("not a Shortlist output");
    assertThat(visible(theirs)).containsOnlyKeys("summary.json", "_SUCCESS");

    Path out = published("old");
    Files.writeString(out.resolve("third.txt"), "mine");
    publish(out, "new", REPLACE);
    assertThatThrownBy(() -> publish(out, "third", REPLACE)).hasMessageContaining("third.txt");
    assertThat(visible(out))
        .containsEntry("third.txt", "mine")
        .containsKey("new.txt")
        .doesNotContainKey("old.txt");
  }

  @Test
  void whatAFileManagerLeavesDoesNotMakeAFolderForeign() throws IOException {
    Path out = Files.createDirectory(temp.resolve("browsed"));
    List<String> clutter = List.of(".DS_Store", "._.DS_Store", "Thumbs.db", ".gitkeep");
    for (String name : clutter) {
      Files.writeString(out.resolve(name), "");
    }
    publish(out, "new", REFUSE);
    assertThat(visible(out).keySet()).containsAll(clutter).contains("catalog.csv", "_SUCCESS");
  }

  @Test
  void anOutageIsNotBadInput() {
    files.fail(0, FOREVER);
    assertThatThrownBy(() -> publish(temp.resolve("out"), "new", REFUSE))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aRunThatDoesNotPublishLeavesNoFolder() throws IOException {
    try (OutputFolder output = OutputFolder.open(folder(temp.resolve("a/b")), REFUSE, "run")) {
      assertThat(temp).isEmptyDirectory();
      output.staging().write("catalog.csv", "half");
    }
    assertThat(temp).isEmptyDirectory();
  }
}
