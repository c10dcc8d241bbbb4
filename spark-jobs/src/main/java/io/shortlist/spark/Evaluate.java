package io.shortlist.spark;

import io.shortlist.prep.Input;
import io.shortlist.spark.job.EvaluateJob;
import io.shortlist.spark.job.RunOptions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Values a catalog. Set {@link #picks}, then {@link #run} or take the {@link #pickTable}. */
public final class Evaluate extends Action<Evaluate> {
  private final Input input;

  Evaluate(SparkSession spark, Input input) {
    super(spark, "evaluate", RunOptions.OF_EVALUATE);
    this.input = input;
  }

  @Override
  Evaluate self() {
    return this;
  }

  /**
   * Reads the input and values the catalog.
   *
   * @throws io.shortlist.core.BadInputException for a fault in the settings or the data
   */
  public CatalogResult run() {
    return perform(
        plan -> {
          EvaluateJob job = new EvaluateJob(plan);
          return (run, output) -> new CatalogResult(job.run(spark, input, run, output), run);
        });
  }

  /** A row for each request, with the columns request, picks, value, valueExact and weight. */
  public Dataset<Row> pickTable() {
    return planned(plan -> new EvaluateJob(plan).table(spark, input));
  }
}
