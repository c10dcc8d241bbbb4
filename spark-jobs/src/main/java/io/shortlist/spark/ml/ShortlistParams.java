package io.shortlist.spark.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;

/**
 * How rows become requests, and how a request picks: what the estimator hands on to its model. A
 * parameter that is not set has the command line's default.
 *
 * @param <S> the stage itself, so that setters chain
 */
public interface ShortlistParams<S extends ShortlistParams<S>> extends Params {
  default Param<String> requestCol() {
    return new Param<>(this, "requestCol", "the column of request ids (default: by its name)");
  }

  default Param<String> itemCol() {
    return new Param<>(this, "itemCol", "the column of item ids (default: by its name)");
  }

  default Param<String> scoreCol() {
    return new Param<>(this, "scoreCol", "the column of scores (default: by its name, or all 1)");
  }

  default Param<String> weightCol() {
    return new Param<>(this, "weightCol", "the column of each request's weight (default: all 1)");
  }

  default Param<String> requestModel() {
    return new Param<>(this, "requestModel", "what a request's picks are worth, as --model");
  }

  default DoubleParam cap() {
    return new DoubleParam(this, "cap", "the most a request is worth", ParamValidators.gt(0));
  }

  default Param<String> itemsPath() {
    return new Param<>(this, "itemsPath", "a file of items with their topics, as --items");
  }

  default Param<String> limitsPath() {
    return new Param<>(this, "limitsPath", "a file of limits on picks, as --limits");
  }

  default IntParam picks() {
    return new IntParam(this, "picks", "how many items a request uses", ParamValidators.gt(0));
  }

  default S setRequestCol(String name) {
    return with(requestCol(), name);
  }

  default S setItemCol(String name) {
    return with(itemCol(), name);
  }

  default S setScoreCol(String name) {
    return with(scoreCol(), name);
  }

  default S setWeightCol(String name) {
    return with(weightCol(), name);
  }

  default S setRequestModel(String name) {
    return with(requestModel(), name);
  }

  default S setCap(double cap) {
    return with(cap(), cap);
  }

  default S setItemsPath(String path) {
    return with(itemsPath(), path);
  }

  default S setLimitsPath(String path) {
    return with(limitsPath(), path);
  }

  default S setPicks(int picks) {
    return with(picks(), picks);
  }

  /** Sets any parameter. */
  @SuppressWarnings("unchecked") // S is the implementing class
  default <T> S with(Param<T> param, T value) {
    return (S) set(param, value);
  }
}
