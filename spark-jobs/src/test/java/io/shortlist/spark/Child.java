package io.shortlist.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;

/** A process that a test started. Closing it kills it and all that it started. */
public record Child(Process process, Path out, Path err) implements AutoCloseable {
  public static final Path LAUNCHER =
      Path.of(System.getProperty("shortlist.root"), "submit-scripts", "shortlist");
  public static final Path BUILD = Path.of(System.getProperty("shortlist.build"));
  public static final String SCALA = System.getProperty("shortlist.scala");

  /** Options for a JVM that spends most of its life starting. */
  public static final String SHORT_LIFE =
      "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MetaspaceSize=256m"
          + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  /** Starts Java for a main class of the Spark at SPARK_HOME. */
  public static final String JAVA =
      "java -Xmx1g "
          + SHORT_LIFE
          + " -cp \"$SPARK_HOME/jars/*${MORE_JARS:+:$MORE_JARS}\" "
          + JavaModuleOptions.defaultModuleOptions()
              .replace("--add-modules=jdk.incubator.vector", "");

  /** The body of a real bin/spark-submit. */
  public static final String SUBMIT =
      "exec " + JAVA + " org.apache.spark.deploy.SparkSubmit \"$@\"";

  /** Only there to end a test that hangs. */
  private static final long PATIENCE_MINUTES = 5;

  /**
   * Starts a command in the folder. Unless told otherwise, a launcher takes this build as it is.
   */
  public static Child start(Path folder, Map<String, String> environment, Object... words)
      throws IOException {
    Path out = Files.createTempFile(folder, "process", ".out");
    Path err = Files.createTempFile(folder, "process", ".err");
    ProcessBuilder builder = new ProcessBuilder(Cli.flat(words)).directory(folder.toFile());
    Map<String, String> variables = builder.environment();
    variables
        .keySet()
        .removeIf(name -> name.matches("(SPARK|SHORTLIST|HADOOP|YARN|AWS)_.*|MASTER|DEPLOY_MODE"));
    variables.put("SHORTLIST_SPARK", SCALA.equals("2.12") ? "embedded-3.5" : "embedded");
    variables.put("SHORTLIST_NO_BUILD", "1");
    variables.put("AWS_EC2_METADATA_DISABLED", "true");
    variables.put("SPARK_LOCAL_IP", "127.0.0.1");
    variables.put("SPARK_SUBMIT_OPTS", SHORT_LIFE);
    variables.putAll(environment);
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    return new Child(builder.start(), out, err);
  }

  /** Runs a command to its end. */
  public static Cli run(Path folder, Map<String, String> environment, Object... words)
      throws IOException, InterruptedException {
    try (Child child = start(folder, environment, words)) {
      return child.result();
    }
  }

  /** A SPARK_HOME with the jars of this build, whose bin/spark-submit has the given body. */
  public static Map<String, String> sparkHome(Path home, String script) throws IOException {
    Path submit = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
    Files.createSymbolicLink(home.resolve("jars"), BUILD.resolve("spark/jars"));
    Files.writeString(submit, "#!/usr/bin/env bash\n" + script + "\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    return Map.of(
        "SHORTLIST_SPARK", "auto", "SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", SCALA);
  }

  public Cli result() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as(log()).isTrue();
    return new Cli(process.exitValue(), Files.readString(out), log());
  }

  public String log() throws IOException {
    return Files.readString(err);
  }

  /** Waits for something that must come about while the process runs. */
  public void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() < deadline).as(log()).isTrue();
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
