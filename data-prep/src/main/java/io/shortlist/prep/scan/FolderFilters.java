package io.shortlist.prep.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.StringStartsWith;

/**
 * Holds a query's filters against the values of a file's folders. Spark still filters every row.
 */
final class FolderFilters {
  private FolderFilters() {}

  /** False only if no row in these folders can pass. */
  static boolean mayPass(Filter filter, Map<String, String> folders) {
    if (filter instanceof And both) {
      return mayPass(both.left(), folders) && mayPass(both.right(), folders);
    } else if (filter instanceof Or either) {
      return mayPass(either.left(), folders) || mayPass(either.right(), folders);
    }
    String value = filter.references().length == 1 ? folders.get(filter.references()[0]) : null;
    if (value == null) {
      return true;
    } else if (filter instanceof EqualTo equal) {
      return value.equals(equal.value());
    } else if (filter instanceof In among) {
      return Arrays.asList(among.values()).contains(value);
    } else if (filter instanceof StringStartsWith start) {
      return value.startsWith(start.value());
    } else if (filter instanceof GreaterThan bound) {
      return compare(value, bound.value()) > 0;
    } else if (filter instanceof GreaterThanOrEqual bound) {
      return compare(value, bound.value()) >= 0;
    } else if (filter instanceof LessThan bound) {
      return compare(value, bound.value()) < 0;
    }
    return !(filter instanceof LessThanOrEqual bound) || compare(value, bound.value()) <= 0;
  }

  /** Spark orders text by its bytes. */
  private static int compare(String value, Object bound) {
    return Arrays.compareUnsigned(value.getBytes(UTF_8), bound.toString().getBytes(UTF_8));
  }
}
