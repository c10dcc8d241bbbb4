package io.shortlist.spark.cluster;

import io.shortlist.spark.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A standalone master and two workers on loopback, each a process, with a SPARK_HOME for them. */
final class Standalone implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("spark://127\\.0\\.0\\.1:\\d+");

  private final Path folder;
  private final Map<String, String> environment;
  private final List<Child> daemons = new ArrayList<>();
  private String address;

  Standalone(Path folder) throws IOException {
    this.folder = folder;
    environment = new HashMap<>(Child.sparkHome(folder.resolve("spark"), Child.SUBMIT));
    environment.put("SPARK_LOCAL_DIRS", folder.toString());
  }

  void start() throws Exception {
    Child master = daemon("master.Master");
    master.await(() -> master.log().contains("ALIVE"));
    Matcher found = ADDRESS.matcher(master.log());
    address = found.results().findFirst().orElseThrow().group();
    for (String name : List.of("one", "two")) {
      Path work = folder.resolve(name);
      Child worker = daemon("worker.Worker", "--cores", 1, "--memory", "1g", "-d", work, address);
      worker.await(() -> worker.log().contains("Successfully registered"));
    }
  }

  private Child daemon(String name, Object... options) throws IOException {
    String script =
        "exec " + Child.JAVA + " -Dspark.master.rest.enabled=false org.apache.spark.deploy.\"$@\"";
    List<Object> where = List.of("--host", "127.0.0.1", "--port", 0, "--webui-port", 0);
    Child daemon =
        Child.start(folder, environment, "bash", "-c", script, "-", name, where, List.of(options));
    daemons.add(daemon);
    return daemon;
  }

  /** Starts the launcher, which hands the command to this Spark's spark-submit. */
  Child submit(Object... command) throws IOException {
    String spark =
        "--profile standalone --executor-cores 1 --executor-memory 1g --conf spark.ui.enabled=false"
            + " --conf spark.cores.max=2 --conf spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 --master "
            + address;
    return Child.start(
        folder, environment, Child.LAUNCHER, List.of(spark.split(" ")), List.of(command));
  }

  /** The processes that the workers have started. */
  List<ProcessHandle> executors() {
    return daemons.stream().flatMap(daemon -> daemon.process().children()).toList();
  }

  @Override
  public void close() {
    daemons.forEach(Child::close);
  }
}
