package io.shortlist.spark.cli;

import io.shortlist.spark.output.CatalogFiles;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Json;
import java.io.File;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.rdd.RDDOperationScope;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.internal.SQLConf;
import scala.Option;

/**
 * Uses a second core while Spark starts on the first: most of a short run is the first use of one
 * library after another. Nothing depends on the results, so failures are left for the real use.
 */
public final class WarmUp {
  private WarmUp() {}

  /**
   * spark-submit, for the embedded Spark. Nothing that logs or is Scala may run beside its start.
   */
  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    inBackground(
        () -> Main.commandLine(nowhere, nowhere).parseArgs("solve", "--size", "1", "--help"),
        () -> Json.MAPPER.readTree(Json.MAPPER.valueToTree(rows()).toPrettyString()));
    SparkSubmit.main(args);
  }

  /**
   * Prepares what a run needs once it has a SparkContext. Wait for the end before using Spark SQL
   * or Parquet: two threads that initialize the same classes in different orders can deadlock.
   */
  static CompletableFuture<Void> besideSparkContext(SparkConf settings, Configuration hadoop) {
    SparkConf copy = settings.clone();
    return inBackground(
        () -> RDDOperationScope.fromJson(new RDDOperationScope("", Option.empty(), "").toJson()),
        () -> new KryoSerializer(copy).newKryo(),
        SQLConf::getFallbackConf,
        () -> writeCatalog(hadoop));
  }

  private static List<CatalogFiles.Row> rows() {
    return List.of(new CatalogFiles.Row("item", "title", 0, 0));
  }

  private static File writeCatalog(Configuration hadoop) throws Exception {
    File scratch = Files.createTempDirectory("shortlist").toFile();
    try {
      CatalogFiles.write(Folder.at(hadoop, "file:" + scratch), rows());
      return scratch;
    } finally {
      FileUtils.deleteDirectory(scratch);
    }
  }

  private static CompletableFuture<Void> inBackground(Callable<?>... steps) {
    return CompletableFuture.runAsync(
        () -> {
          for (Callable<?> step : steps) {
            new FutureTask<>(step).run(); // which keeps any failure to itself
          }
        },
        task -> {
          Thread thread = new Thread(task, "shortlist-warm-up");
          thread.setDaemon(true);
          thread.start();
        });
  }
}
