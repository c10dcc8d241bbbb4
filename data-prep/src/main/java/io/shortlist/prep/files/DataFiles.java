package io.shortlist.prep.files;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Paths and file systems, as inputs use them. */
public final class DataFiles {
  private DataFiles() {}

  /** The path that a user wrote. A colon that no slash follows is part of a name. */
  public static Path path(String text) {
    refuseDatabase(text);
    try {
      return text.matches("(?s)[^/:]+:([^/].*)?")
          ? new Path(null, null, "./" + text)
          : new Path(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          quote(text) + " is not a path. If it has a colon, start it with ./", e);
    }
  }

  /** Points a database's address to the way that can read it. */
  public static void refuseDatabase(String text) {
    if (text.regionMatches(true, 0, "jdbc:", 0, 5)) { // It is not repeated: it may hold a password.
      throw new BadInputException(
          "A jdbc: address is not a path. Read a database with --sql \"select * from db.SCHEMA.TABLE\", and put before the command:"
              + " --jars DRIVER.jar --conf spark.sql.catalog.db=org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog"
              + " --conf spark.sql.catalog.db.url=ADDRESS --conf spark.sql.catalog.db.driver=DRIVER_CLASS");
    }
  }

  /** A file in a folder. Hadoop's own way takes a colon in the name for the end of a scheme. */
  static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, "./" + name));
  }

  /** Local files are used without checksum files, which go stale when a person edits a file. */
  public static FileSystem fileSystem(Configuration conf, Path path) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  /**
   * A session with this one's settings, in which some can be changed without touching the user's.
   */
  public static SparkSession copyOf(SparkSession spark) {
    SparkSession copy = spark.newSession();
    Map<String, String> has = settingsOf(copy);
    settingsOf(spark)
        .forEach(
            (key, value) -> {
              if (!value.equals(has.get(key))) {
                setUnlessFixed(copy, key, value);
              }
            });
    return copy;
  }

  /** Spark refuses a setting that is fixed at its start, which all sessions share anyway. */
  private static void setUnlessFixed(SparkSession spark, String key, String value) {
    try {
      spark.conf().set(key, value);
    } catch (Exception e) { // Spark throws checked exceptions undeclared.
      if (!(e instanceof AnalysisException)) {
        throw e;
      }
    }
  }

  /**
   * The session's file system settings, which its user may have changed since it started. A session
   * that the launcher started has only the context's, and asking it would set up all of Spark SQL.
   */
  public static Configuration settings(SparkSession spark) {
    Configuration ofContext = spark.sparkContext().hadoopConfiguration();
    if (isLaunched(spark)) {
      return ofContext;
    }
    Configuration own = new Configuration(ofContext);
    settingsOf(spark).forEach(own::set);
    return own;
  }

  /** Whether the launcher started the session, which is then nobody else's. */
  public static boolean isLaunched(SparkSession spark) {
    return spark.sparkContext().getConf().contains("spark.shortlist.runId");
  }

  private static Map<String, String> settingsOf(SparkSession spark) {
    Map<String, String> settings = new HashMap<>();
    scala.collection.Iterator<Tuple2<String, String>> all = spark.conf().getAll().iterator();
    while (all.hasNext()) {
      Tuple2<String, String> setting = all.next();
      settings.put(setting._1(), setting._2());
    }
    return settings;
  }
}
