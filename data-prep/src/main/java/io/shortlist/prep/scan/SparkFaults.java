package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;

/** Reports what Spark SQL holds against a query or its data as one plain message. */
public final class SparkFaults {
  /** Spark's names for errors in files. */
  private static final Pattern DAMAGE =
      Pattern.compile(
          ".*(CANNOT_READ_FILE_FOOTER|CANNOT_MERGE_|PARQUET_TYPE_|PARQUET_COLUMN_DATA_TYPE_MISMATCH).*");

  /** SQL's classes of cardinality, data, syntax and raised errors. */
  private static final Pattern USERS_STATES = Pattern.compile("(21|22|42|P0|0A).*");

  private SparkFaults() {}

  /** Runs a step on rows that messages call {@code name}. */
  public static <T> T guarded(String name, Supplier<T> step) {
    try {
      return step.get();
    } catch (Exception e) { // Spark throws checked exceptions undeclared.
      for (Throwable cause : ExceptionUtils.getThrowableList(e)) {
        if (cause instanceof BadInputException known) {
          throw known;
        } else if (cause instanceof AnalysisException
            || (cause instanceof SparkThrowable fault
                && USERS_STATES.matcher(String.valueOf(fault.getSqlState())).matches())) {
          throw new BadInputException(
              "%s cannot be run. Spark says: %s".formatted(name, said(cause)), e);
        } else if (showsDamage(cause)) {
          throw new BadInputException(
              "%s cannot be read: a file is damaged, or the files' columns disagree. Export it again. Spark says: %s"
                  .formatted(name, said(cause)),
              e);
        }
      }
      throw e;
    }
  }

  @SuppressWarnings("deprecation") // Spark 3.5 has no other name for getErrorClass.
  private static boolean showsDamage(Throwable cause) {
    StackTraceElement[] frames = cause.getStackTrace();
    return cause instanceof ParquetRuntimeException
        || cause instanceof ChecksumException
        || (cause instanceof SparkThrowable fault
            && DAMAGE.matcher(String.valueOf(fault.getErrorClass())).matches())
        || (cause.getClass() == RuntimeException.class
            && frames.length > 0
            && frames[0].getClassName().startsWith("org.apache.parquet."));
  }

  /**
   * The message without the plan and the copy of the query, nor a column that brackets have moved.
   */
  public static String said(Throwable fault) {
    String line = String.valueOf(fault.getMessage()).strip().lines().findFirst().orElse("");
    String plain =
        line.replaceAll(" ?SQLSTATE: \\w+", "")
            .replaceFirst(" If necessary set \"spark.*?error\\.", "")
            .replaceFirst(";$", "")
            .replaceAll("(line \\d+),? pos \\d+", "$1");
    return StringUtils.abbreviate(plain, 600);
  }
}
