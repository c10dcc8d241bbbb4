package io.shortlist.spark.unseen;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.math.BigDecimal;

/**
 * How the objectives are changed, so that a catalog fits the accidents of its log less.
 *
 * @param dropout the probability that one of a request's items is unwanted
 * @param scoreCeiling the quantile to which scores are cut down
 * @param halfLife the age that halves a request's weight, in milliseconds; infinite for none
 */
public record Regularization(double dropout, double scoreCeiling, double halfLife)
    implements Serializable {
  /** The objectives as logged. */
  public static final Regularization NONE = new Regularization(0, 1, Double.POSITIVE_INFINITY);

  Regularization withDropout(double rate) {
    return new Regularization(rate, scoreCeiling, halfLife);
  }

  Regularization withScoreCeiling(double quantile) {
    return new Regularization(dropout, quantile, halfLife);
  }

  public Regularization withHalfLife(double millis) {
    return new Regularization(dropout, scoreCeiling, millis);
  }

  public boolean hasHalfLife() {
    return Double.isFinite(halfLife);
  }

  /** The options that give a solve these objectives. */
  public String options() {
    return "--dropout %s --score-ceiling %s%s"
        .formatted(
            plain(dropout),
            plain(scoreCeiling),
            hasHalfLife() ? " --half-life " + Periods.words((long) halfLife) : "");
  }

  public void describe(ObjectNode node) {
    node.put("dropout", dropout)
        .put("scoreCeiling", scoreCeiling)
        .put("halfLife", hasHalfLife() ? Periods.words((long) halfLife) : null)
        .put("options", options());
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
