package io.shortlist.core.search;

import io.shortlist.core.pass.FixedPoint;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.Serializable;

/**
 * What every single swap would gain, in the sparse form of Resende and Werneck (2007): the entering
 * item's gain, less the leaving item's loss, plus an extra for the few pairs that serve the same
 * requests. All in fixed-point units.
 */
final class SwapGains implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Per item: the loss of dropping it if it is in the catalog, and else the gain of adding it. */
  final long[] single;

  final Long2LongOpenHashMap extras;

  /** The catalog's own value. */
  long value;

  /** Entries and marginal gains looked at; the same on every machine. */
  long work;

  SwapGains(int items, int expectedPairs) {
    extras = new Long2LongOpenHashMap(expectedPairs);
    single = new long[items];
  }

  static long pair(int leaving, int entering) {
    return (long) leaving << 32 | entering;
  }

  long extra(int leaving, int entering) {
    return extras.get(pair(leaving, entering));
  }

  long of(int leaving, int entering) {
    return single[entering] - single[leaving] + extra(leaving, entering);
  }

  SwapGains merge(SwapGains other) {
    FixedPoint.add(single, other.single);
    extras.ensureCapacity(extras.size() + other.extras.size());
    other
        .extras
        .long2LongEntrySet()
        .fastForEach(e -> extras.addTo(e.getLongKey(), e.getLongValue()));
    value += other.value;
    work += other.work;
    return this;
  }
}
