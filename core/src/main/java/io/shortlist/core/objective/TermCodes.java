package io.shortlist.core.objective;

/**
 * A term's kind, packed into the double that holds its cap. No cap is negative, so negative numbers
 * stand for the other kinds: −1 − rate for a max term, and −3 − rate for a sum under dropout.
 */
final class TermCodes {
  /** A max term with no dropout. */
  static final double MAX = -1;

  private static final double SUM = -3;

  private TermCodes() {}

  static double maxUnder(double rate) {
    return MAX - rate;
  }

  static double sumUnder(double rate) {
    return SUM - rate;
  }

  static boolean isMax(double code) {
    return code <= MAX && code > SUM;
  }

  static boolean isDropout(double code) {
    return code < MAX;
  }

  static double cap(double code) {
    return code < 0 ? Double.POSITIVE_INFINITY : code;
  }

  static double rate(double code) {
    return code < MAX ? (code > SUM ? MAX : SUM) - code : 0;
  }
}
