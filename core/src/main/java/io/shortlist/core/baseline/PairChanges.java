package io.shortlist.core.baseline;

/**
 * The changes that a pass listed by round, indexed by both of their items. What one item takes from
 * another's gain is about what that one would take from it, which lets the two trade places.
 */
final class PairChanges {
  private final int[] starts;
  private final int[] others;
  private final long[] changes;

  PairChanges(Guess guess, GuessedGains found) {
    long[] pairs = found.changes.keySet().toLongArray();
    long[] amounts = found.changes.values().toLongArray();
    starts = new int[found.start.length + 2];
    for (long pair : pairs) {
      starts[guess.item(GuessedGains.roundOf(pair)) + 2]++;
      starts[GuessedGains.itemOf(pair) + 2]++;
    }
    for (int item = 2; item < starts.length; item++) {
      starts[item] += starts[item - 1];
    }
    others = new int[2 * pairs.length];
    changes = new long[others.length];
    for (int at = 0; at < pairs.length; at++) {
      int played = guess.item(GuessedGains.roundOf(pairs[at]));
      link(played, GuessedGains.itemOf(pairs[at]), amounts[at]);
      link(GuessedGains.itemOf(pairs[at]), played, amounts[at]);
    }
  }

  private void link(int item, int other, long change) {
    others[starts[item + 1]] = other;
    changes[starts[item + 1]++] = change;
  }

  /** Gives the sink what playing this item does to others. */
  void of(int item, RequestGains.Sink sink) {
    for (int at = starts[item]; at < starts[item + 1]; at++) {
      sink.add(others[at], changes[at]);
    }
  }
}
