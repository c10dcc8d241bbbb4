package io.shortlist.spark.job;

import io.shortlist.spark.unseen.Holdout;
import io.shortlist.spark.unseen.Regularization;
import io.shortlist.spark.unseen.TrainingRequests;
import io.shortlist.spark.unseen.Tuner;
import org.jspecify.annotations.Nullable;

/** How a run provides for requests that it has not seen. A null setting was not given. */
public final class UnseenPlan {
  public @Nullable Double dropout;
  public @Nullable Double scoreCeiling;
  public @Nullable Holdout holdout;
  public boolean tune;

  /** Refuses what is wrong whatever the input holds. */
  void check() {
    given(Double.POSITIVE_INFINITY).plain();
  }

  boolean holdsOut() {
    return tune || holdout != null;
  }

  boolean regularizes() {
    return !given(Double.POSITIVE_INFINITY).plain().equals(Regularization.NONE);
  }

  /** The given settings, with the half-life that the input asks for. */
  Tuner.Given given(TrainingRequests input) {
    return given(input.timeline().halfLife());
  }

  private Tuner.Given given(double halfLife) {
    return new Tuner.Given(dropout, scoreCeiling, halfLife);
  }

  /** The requests on each side of the holdout that was given, or else of the usual one. */
  Holdout.Sides split(TrainingRequests requests) {
    return (holdout == null ? Holdout.usual(requests) : holdout).split(requests);
  }
}
