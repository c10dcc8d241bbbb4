package io.shortlist.core.oracle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/**
 * Drops the candidates that no best picks need: those that count only in max terms, and in each of
 * them no more than one other candidate does. It holds when the number of picks is the only limit.
 */
final class Dominance {
  /** A candidate is compared with this many at most, those that are worth most alone. */
  private static final int RIVALS = 128;

  private final SlottedObjective objective;

  /** By rival, a bit for each of its terms, modulo 64. */
  private final long[] masks = new long[RIVALS];

  private double[] alone = new double[0];

  Dominance(SlottedObjective objective) {
    this.objective = objective;
  }

  void prune(Ranking candidates) {
    objective.transpose();
    alone = DoubleArrays.grow(alone, objective.slots, 0);
    for (int index = 0; index < candidates.count; index++) {
      int slot = candidates.slots[index];
      alone[slot] = objective.linear[slot];
      for (int at = objective.slotStarts[slot]; at < objective.slotStarts[slot + 1]; at++) {
        alone[slot] += objective.slotWeights[at];
      }
    }
    candidates.sortBy(alone);
    int kept = 0;
    for (int index = 0; index < candidates.count; index++) {
      int slot = candidates.slots[index];
      long mask = 0;
      boolean comparable = objective.linear[slot] == 0;
      for (int at = objective.slotStarts[slot]; at < objective.slotStarts[slot + 1]; at++) {
        mask |= 1L << (objective.slotTerms[at] & 63);
        comparable &= objective.isMax[objective.slotTerms[at]];
      }
      boolean beaten = false;
      for (int rival = 0; comparable && !beaten && rival < Math.min(kept, RIVALS); rival++) {
        beaten = (mask & ~masks[rival]) == 0 && covers(candidates.slots[rival], slot);
      }
      if (!beaten) {
        if (kept < RIVALS) {
          masks[kept] = mask;
        }
        candidates.slots[kept++] = slot;
      }
    }
    candidates.count = kept;
  }

  /** Whether the rival is in every term of the slot, with at least its weight. */
  private boolean covers(int rival, int slot) {
    int other = objective.slotStarts[rival];
    int end = objective.slotStarts[rival + 1];
    for (int at = objective.slotStarts[slot]; at < objective.slotStarts[slot + 1]; at++) {
      while (other < end && objective.slotTerms[other] < objective.slotTerms[at]) {
        other++;
      }
      if (other == end
          || objective.slotTerms[other] != objective.slotTerms[at]
          || objective.slotWeights[other] < objective.slotWeights[at]) {
        return false;
      }
    }
    return true;
  }
}
