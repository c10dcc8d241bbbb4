package io.shortlist.prep.source;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.DataFiles;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens Parquet through Spark SQL. */
public final class ParquetFiles {
  private static final List<String> SIGNS_OF_DAMAGE =
      List.of(
          "is not a Parquet file",
          "CANNOT_READ_FILE_FOOTER",
          "CANNOT_MERGE_",
          "Failed to merge",
          "Illegal Parquet type",
          "PARQUET_TYPE_",
          "Conflicting directory structures",
          "ParquetDecodingException",
          "Checksum error");

  private ParquetFiles() {}

  /** The files as one table, with the columns of all of them and of folders such as day=3. */
  public static Dataset<Row> read(SparkSession spark, String source, List<DataFile> files)
      throws IOException {
    SparkSession session = spark.newSession();
    session.conf().set("spark.sql.legacy.parquet.nanosAsLong", true); // as pandas writes times
    session.conf().set("spark.sql.caseSensitive", true); // h and H are two columns
    session.conf().set("spark.sql.sources.partitionColumnTypeInference.enabled", false);
    DataFrameReader reader = session.read().option("mergeSchema", files.size() > 1);
    Path root = DataFiles.path(source);
    FileSystem system = DataFiles.fileSystem(spark.sparkContext().hadoopConfiguration(), root);
    if (files.get(0).name().contains("=")
        && system.exists(root)
        && system.getFileStatus(root).isDirectory()) {
      reader.option("basePath", source);
    }
    String[] paths =
        files.stream()
            .map(file -> file.path().toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
            .toArray(String[]::new);
    return guarded(source, () -> reader.parquet(paths));
  }

  /** Runs a read, and reports Spark's complaints about the files as bad input. */
  public static <T> T guarded(String source, Supplier<T> read) {
    try {
      return read.get();
    } catch (Exception | AssertionError e) { // Spark throws checked exceptions undeclared.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        String message = cause.toString();
        if (SIGNS_OF_DAMAGE.stream().anyMatch(message::contains)) {
          throw new BadInputException(
              "%s cannot be read as one Parquet table: a file is damaged, or the files' columns disagree. Export it again. Spark says: %s"
                  .formatted(
                      source, String.valueOf(cause.getMessage()).lines().findFirst().orElse("")),
              e);
        }
      }
      throw e;
    }
  }
}
