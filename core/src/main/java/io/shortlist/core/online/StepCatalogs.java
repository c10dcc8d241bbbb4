package io.shortlist.core.online;

import java.io.Serializable;

/** What a player commits to for one step: a fractional catalog, and each run's rounding of it. */
public final class StepCatalogs implements Serializable {
  private static final long serialVersionUID = 1L;

  final int[] listedItems;
  final double[] listedShares;
  final double pooledShare;
  final int[][] catalogs;

  StepCatalogs(PooledPoint point, int[][] catalogs) {
    this.listedItems = point.listedItems();
    this.listedShares = point.listedShares();
    this.pooledShare = point.pooledShare();
    this.catalogs = catalogs;
  }
}
