package io.shortlist.spark.cli;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import scala.Tuple2;

/** The Hadoop settings that Spark will have, for paths that are used before it has started. */
final class HadoopSettings {
  private static final String PREFIX = "spark.hadoop.";

  private static final Map<String, String> FROM_ENVIRONMENT =
      Map.of(
          "AWS_ENDPOINT_URL",
          "fs.s3a.endpoint",
          "AWS_ACCESS_KEY_ID",
          "fs.s3a.access.key",
          "AWS_SECRET_ACCESS_KEY",
          "fs.s3a.secret.key",
          "AWS_SESSION_TOKEN",
          "fs.s3a.session.token");

  private HadoopSettings() {}

  static Configuration of(SparkConf settings) {
    Configuration hadoop = new Configuration();
    FROM_ENVIRONMENT.forEach(
        (variable, key) -> {
          if (System.getenv(variable) != null) {
            hadoop.set(key, System.getenv(variable));
          }
        });
    for (Tuple2<String, String> setting : settings.getAllWithPrefix(PREFIX)) {
      hadoop.set(setting._1(), setting._2());
    }
    return hadoop;
  }
}
