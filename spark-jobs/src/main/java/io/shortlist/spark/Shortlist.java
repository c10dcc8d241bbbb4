package io.shortlist.spark;

import io.shortlist.prep.Input;
import io.shortlist.spark.output.CatalogFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/**
 * Chooses and values catalogs on the caller's Spark session, which it never reconfigures or stops.
 *
 * <pre>{@code
 * SolveResult result =
 *     Shortlist.on(spark).solve(Input.log("clicks.csv")).size(100).picks(3).run();
 * }</pre>
 */
public final class Shortlist {
  private final SparkSession spark;

  private Shortlist(SparkSession spark) {
    this.spark = spark;
  }

  public static Shortlist on(SparkSession spark) {
    return new Shortlist(spark);
  }

  /** Chooses a catalog for the input's requests. */
  public Solve solve(Input input) {
    return new Solve(spark, input);
  }

  /** Values a catalog of item ids on the input's requests. */
  public Evaluate evaluate(Input input, Collection<String> catalog) {
    return new Evaluate(spark, input, List.copyOf(catalog));
  }

  /** The item ids in a catalog file, an output folder, or the latest of a folder of nights. */
  public List<String> readCatalog(String path) {
    try {
      return CatalogFiles.read(spark.sparkContext().hadoopConfiguration(), path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
