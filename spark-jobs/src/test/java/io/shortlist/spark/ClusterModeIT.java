package io.shortlist.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's side of cluster mode, with a stand-in for spark-submit to Kubernetes. */
class ClusterModeIT {
  /**
   * It runs the driver and a retry, shows nothing that they print, and exits 0 whatever happens.
   */
  private static final String KUBERNETES =
      """
      [[ $* != *ClusterSubmitter* ]] || %1$s
      for word; do
        shift
        [[ $word != --class ]] || set -- "$@" --master 'local[1]' --deploy-mode client
        set -- "$@" "$word"
      done
      (%1$s) >pod.log 2>&1
      (%1$s) >retry.log 2>&1
      exit 0
      """
          .formatted(Child.SUBMIT);

  @TempDir Path temp;
  private List<Object> solve;

  @BeforeEach
  void writeLog() throws IOException {
    Path log = Shop.small(1).write(temp.resolve("log.csv"));
    solve = List.of("solve", "--log", "file:" + log, "--size", 3, "--picks", 2);
  }

  private Cli submit(String standIn, Object... words) throws Exception {
    Map<String, String> spark = Child.sparkHome(Files.createTempDirectory(temp, "spark"), standIn);
    String uploads = "spark.kubernetes.file.upload.path=file:" + temp.resolve("uploads");
    String master = "k8s://https://127.0.0.1:1";
    List<String> options = List.of("--master", master, "--deploy-mode=cluster", "--conf", uploads);
    return Child.run(temp, spark, Child.LAUNCHER, options, List.of(words));
  }

  @Test
  void theSubmitterGetsTheDriversStatusAndMessage() throws Exception {
    Path out = Files.createDirectory(temp.resolve("theirs"));
    Files.writeString(out.resolve("notes.txt"), "mine");

    submit(KUBERNETES, solve, "--out", "file:" + out).refused("not a Shortlist output folder");

    assertThat(temp.resolve("pod.log")).content().contains("not a Shortlist output folder");
    assertThat(temp.resolve("retry.log")).content().contains("An earlier attempt refused");
    assertThat(temp.resolve("uploads")).isEmptyDirectory();
  }

  @Test
  void aPathOfThisMachineIsRefusedBeforeSubmitting() throws Exception {
    Files.writeString(temp.resolve("keep.csv"), "item\ni1\n");

    submit(KUBERNETES, solve, "--keep", "keep.csv", "--out", "file:" + temp.resolve("out"))
        .refused("--keep keep.csv is on this machine", "file:" + temp.toRealPath() + "/keep.csv");

    assertThat(temp.resolve("pod.log")).doesNotExist();
  }

  /** A pod that is killed leaves no outcome. Spark then only logs its container's exit code. */
  @ParameterizedTest
  @CsvSource({"exit code: 137, 1", "exit code: 2, 2", "exit code: 0, 0", "phase: Pending, 1"})
  void withoutAnOutcomeOnlyALoggedZeroIsSuccess(String logged, int status) throws Exception {
    Cli run = submit("printf '\\t %s\\n' '" + logged + "' >&2", solve, "--out", "s3a://shop/out");

    assertThat(run.status()).isEqualTo(status);
  }
}
