package io.shortlist.core.baseline;

import io.shortlist.core.pass.FixedPoint;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/**
 * What the rounds of a {@link Guess} do to the items' gains. A fall counts from the end of its
 * stretch and a rise from the start, so a running total of the sums is never below the true gain.
 */
final class GuessedGains implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each item's gain after the settled rounds. */
  final long[] start;

  /** By item, the rises that come before its first sum, or all if it is not watched. */
  final long[] rises;

  /** By watched item and stretch, the change that is due as the stretch begins. */
  final long[] sums;

  /** By {@link #pair} of a guessed round and an item, what the round does to the item's gain. */
  transient Long2LongOpenHashMap changes = new Long2LongOpenHashMap();

  /** The changes are complete for the rounds before this one. Later ones were too many to keep. */
  int horizon;

  private final int mostChanges;

  GuessedGains(int items, int sumCount, int rounds, int mostChanges) {
    this.start = new long[items];
    this.rises = new long[rounds == 0 ? 0 : items];
    this.sums = new long[sumCount];
    this.horizon = rounds;
    this.mostChanges = mostChanges;
  }

  static long pair(int round, int item) {
    return (long) round << 32 | item;
  }

  static int roundOf(long pair) {
    return (int) (pair >>> 32);
  }

  static int itemOf(long pair) {
    return (int) pair;
  }

  void addChange(long pair, long change) {
    if (roundOf(pair) < horizon) {
      changes.addTo(pair, change);
      while (changes.size() > mostChanges) {
        shorten(horizon / 2);
      }
    }
  }

  private void shorten(int rounds) {
    horizon = rounds;
    changes.keySet().removeIf((long pair) -> roundOf(pair) >= rounds);
  }

  GuessedGains merge(GuessedGains other) {
    FixedPoint.add(start, other.start);
    FixedPoint.add(rises, other.rises);
    FixedPoint.add(sums, other.sums);
    if (other.horizon < horizon) {
      shorten(other.horizon);
    }
    changes.ensureCapacity(changes.size() + other.changes.size());
    other.changes.long2LongEntrySet().fastForEach(e -> addChange(e.getLongKey(), e.getLongValue()));
    return this;
  }

  /** As two arrays, which Java writes many times as fast as the map's entries. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(changes.keySet().toLongArray());
    out.writeObject(changes.values().toLongArray());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    changes = new Long2LongOpenHashMap((long[]) in.readObject(), (long[]) in.readObject());
  }
}
