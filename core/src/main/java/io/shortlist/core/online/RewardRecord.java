package io.shortlist.core.online;

import java.io.Serializable;

/** The record of one run. Its arrays hold running totals, one for each point of the schedule. */
public final class RewardRecord implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Rewards, each times its request's weight. */
  final double[] earned;

  /** The requests' weights. */
  final double[] weighed;

  /** Items that entered the catalog, not counting the first one's. */
  final long[] changes;

  int largestCatalog;
  boolean exact = true;
  double seconds;

  RewardRecord(int points) {
    earned = new double[points];
    weighed = new double[points];
    changes = new long[points];
  }
}
