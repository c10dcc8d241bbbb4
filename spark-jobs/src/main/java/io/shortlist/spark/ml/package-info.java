/** The stages for a spark.ml Pipeline: an Estimator that fits a catalog, and its Model. */
package io.shortlist.spark.ml;
