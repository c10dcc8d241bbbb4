package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.FixedPoint;
import java.io.Serializable;

/**
 * Some rounds of Replacement-Greedy that are to be played.
 *
 * @param units what gains are counted in
 * @param first the items of the rounds before, in their order, beginning with the kept ones
 * @param floor the rounds end when no item gains more than this
 */
record GreedyRounds(GreedyOrder order, PickRule picks, FixedPoint units, int[] first, long floor)
    implements Serializable {
  static final long NO_FLOOR = Long.MIN_VALUE;

  static GreedyRounds all(GreedyOrder order, PickRule picks, FixedPoint units) {
    return new GreedyRounds(order, picks, units, order.rule().kept(), NO_FLOOR);
  }

  CatalogRoom room() {
    return CatalogRoom.leftBy(order.rule(), first);
  }

  /** Whether the best gain ends the rounds. */
  boolean endAt(long gain) {
    return gain <= floor || order.stopsAt(gain);
  }
}
