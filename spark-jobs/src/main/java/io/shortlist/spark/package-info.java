/**
 * The Java API, entered through {@link io.shortlist.spark.Shortlist}. This package, {@code
 * io.shortlist.spark.ml}, {@link io.shortlist.prep.Input} and {@link
 * io.shortlist.core.BadInputException} are public and kept stable. All else is internal.
 */
package io.shortlist.spark;
