package io.shortlist.core.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;

/**
 * A guess at Replacement-Greedy's next rounds, and how closely a pass is to follow the items' gains
 * through it. The guessed rounds are cut into <i>stretches</i>. The gain of a <i>watched</i> item
 * is followed in three parts: in one sum while it is far behind the winners, then in a sum for each
 * stretch, and round by round once it may win.
 *
 * @param rounds the item of each round, first the settled rounds and then the guessed ones
 * @param settled how many of the rounds are no guess
 * @param firstSummed by watched item, the first stretch before which its changes are summed
 * @param firstExact by watched item, the first stretch whose changes are listed round by round
 */
record Guess(int[] rounds, int settled, int[] watched, int[] firstSummed, int[] firstExact)
    implements Serializable {
  /** Shorter stretches mean more sums, and longer ones more changes listed by round. */
  private static final int SHORTEST_STRETCH = 16;

  private static final int LONGEST_STRETCH = 256;
  private static final int ROUNDS_BEFORE_PER_ROUND_IN = 10;

  /** No guess at all. A pass then finds just the gains after the settled rounds. */
  static Guess after(int[] settled) {
    int[] none = {};
    return new Guess(settled, settled.length, none, none, none);
  }

  int length() {
    return rounds.length - settled;
  }

  /** The item of a guessed round, counted from 0. */
  int item(int round) {
    return rounds[settled + round];
  }

  /** The first round of each stretch, counted from the first guessed one, and then the length. */
  int[] stretchStarts() {
    IntArrayList starts = new IntArrayList();
    for (int start = 0; start < length(); start += stretchLength(settled + start)) {
      starts.add(start);
    }
    starts.add(length());
    return starts.toIntArray();
  }

  /** Gains fall by about the same share in each stretch. */
  static int stretchLength(int roundsBefore) {
    int share = roundsBefore / ROUNDS_BEFORE_PER_ROUND_IN;
    return Math.max(SHORTEST_STRETCH, Math.min(LONGEST_STRETCH, share));
  }

  /** Where each watched item's sums begin in one array of them all, and then its length. */
  int[] sumStarts() {
    int[] starts = new int[watched.length + 1];
    for (int place = 0; place < watched.length; place++) {
      starts[place + 1] = starts[place] + firstExact[place] - firstSummed[place] + 1;
    }
    return starts;
  }
}
