package io.shortlist.prep.source;

import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.Scanner;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Where rows are: at a path, or in a DataFrame that messages call by the name. */
public record Source(String name, @Nullable Dataset<Row> table) {
  public static Source at(String path) {
    return new Source(path, null);
  }

  public Scan scan(SparkSession spark, Reading reading) {
    return table == null ? Scanner.scan(spark, name, reading) : Scanner.scan(name, table, reading);
  }
}
