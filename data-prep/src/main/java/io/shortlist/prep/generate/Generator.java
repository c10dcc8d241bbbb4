package io.shortlist.prep.generate;

import org.apache.spark.sql.SparkSession;

/** Makes a synthetic input. The same seed gives the same rows. */
public interface Generator {
  /** Writes into the folder, which can then be given as an input. */
  void write(SparkSession spark, String folder, long seed);

  /** What is made, in a few words. */
  String description();
}
