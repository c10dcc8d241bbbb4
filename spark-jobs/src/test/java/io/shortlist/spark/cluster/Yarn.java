package io.shortlist.spark.cluster;

import io.shortlist.spark.Child;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service.STATE;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.ResourceManager;

/** A ResourceManager and a NodeManager on loopback, with a SPARK_HOME that submits to them. */
final class Yarn implements AutoCloseable {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "yarn.resourcemanager.bind-host", "127.0.0.1",
          "yarn.nodemanager.bind-host", "127.0.0.1",
          "yarn.nodemanager.disk-health-checker.enable", "false",
          "yarn.nodemanager.pmem-check-enabled", "false",
          "yarn.nodemanager.vmem-check-enabled", "false",
          "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "100",
          "yarn.nodemanager.process-kill-wait.ms", "200",
          "yarn.scheduler.capacity.root.queues", "default",
          "yarn.scheduler.capacity.root.default.capacity", "100",
          "yarn.scheduler.capacity.maximum-am-resource-percent", "1");

  private static final String SPARK_DEFAULTS =
      """
      spark.yarn.jars local:%1$s/*,local:%2$s
      spark.yarn.appMasterEnv.JAVA_HOME %3$s
      spark.executorEnv.JAVA_HOME %3$s
      spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
      spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
      spark.driver.extraJavaOptions %4$s
      spark.yarn.am.extraJavaOptions %4$s
      spark.executor.extraJavaOptions %4$s
      spark.yarn.report.interval 200ms
      spark.yarn.scheduler.heartbeat.interval-ms 200
      spark.ui.enabled false
      """;

  private final Path folder;
  private final MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
  private final YarnClient client = YarnClient.createYarnClient();
  private final Map<String, String> environment = new HashMap<>();

  Yarn(Path folder) {
    this.folder = folder;
  }

  void start(URI defaultFileSystem) throws Exception {
    Configuration settings = new YarnConfiguration();
    SETTINGS.forEach(settings::set);
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    cluster.init(settings);
    cluster.start();
    cluster.waitForNodeManagersToConnect(60_000);
    client.init(cluster.getConfig());
    client.start();

    Configuration site = new Configuration(false);
    site.set("fs.defaultFS", defaultFileSystem.toString());
    for (String key :
        List.of(
            YarnConfiguration.RM_ADDRESS,
            YarnConfiguration.RM_SCHEDULER_ADDRESS,
            YarnConfiguration.RM_WEBAPP_ADDRESS)) {
      site.set(key, cluster.getConfig().get(key));
    }
    Path conf = Files.createDirectory(folder.resolve("conf"));
    try (Writer out = Files.newBufferedWriter(conf.resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    Files.copy(conf.resolve("core-site.xml"), conf.resolve("yarn-site.xml"));
    Files.writeString(
        conf.resolve("spark-defaults.conf"),
        SPARK_DEFAULTS.formatted(
            Child.BUILD.resolve("spark/jars"),
            TestLibraries.yarn(),
            System.getProperty("java.home"),
            Child.SHORT_LIFE));
    environment.putAll(Child.sparkHome(folder.resolve("spark"), Child.SUBMIT));
    environment.put("HADOOP_CONF_DIR", conf.toString());
    environment.put("SPARK_CONF_DIR", conf.toString());
    environment.put("MORE_JARS", TestLibraries.yarn() + ":" + conf);
  }

  /** Starts the launcher with the profile yarn, cut down to this machine. */
  Child submit(String mode, Object... words) throws IOException {
    String spark =
        "--profile yarn --driver-memory 1g --executor-memory 1g --executor-cores 1"
            + " --conf spark.executor.instances=1 --deploy-mode "
            + mode;
    return Child.start(
        folder, environment, Child.LAUNCHER, List.of(spark.split(" ")), List.of(words));
  }

  ApplicationReport lastApplication() throws IOException, YarnException {
    return client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  /** The processes in this cluster's containers whose command has this word. */
  Stream<ProcessHandle> containers(String word) {
    String ours = "application_" + ResourceManager.getClusterTimeStamp();
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .filter(
            process ->
                process
                    .info()
                    .commandLine()
                    .filter(line -> line.contains(ours) && line.contains(word))
                    .isPresent());
  }

  @Override
  public void close() {
    client.stop();
    if (cluster.isInState(STATE.STARTED)) {
      containers("").forEach(ProcessHandle::destroyForcibly);
    }
    cluster.stop();
  }
}
