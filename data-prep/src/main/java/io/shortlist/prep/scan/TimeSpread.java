package io.shortlist.prep.scan;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a log's times are spread, by which a few rows that lie years away from the rest are found.
 */
public final class TimeSpread implements Serializable {
  private static final long serialVersionUID = 1L;
  static final long YEAR = 365 * 86_400_000L;

  /** A bucket is about 25 days long. */
  private static final int BUCKET_BITS = 31;

  /** Times beyond about 550 years from 1970 share a bucket. */
  private static final long FARTHEST_BUCKET = 1 << 13;

  /** At most one row in so many is a stray. */
  private static final int RARITY = 10;

  /** Consecutive times. */
  static final class Stretch implements Serializable {
    private static final long serialVersionUID = 1L;

    long rows;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;

    private void add(long count, long from, long to) {
      rows += count;
      first = Math.min(first, from);
      last = Math.max(last, to);
    }

    private void add(Stretch other) {
      add(other.rows, other.first, other.last);
    }
  }

  /** The log's main stretch of time, and the strays on each side, which may have no rows. */
  record Parts(Stretch early, Stretch main, Stretch late) {}

  private final TreeMap<Long, Stretch> buckets = new TreeMap<>();

  /** Spares most rows the look-up. */
  private transient Stretch @Nullable [] recent;

  void add(long time) {
    long bucket = bucketOf(time);
    Stretch[] known = recent != null ? recent : new Stretch[256];
    recent = known;
    int slot = (int) bucket & (known.length - 1);
    if (known[slot] == null || bucketOf(known[slot].first) != bucket) {
      known[slot] = buckets.computeIfAbsent(bucket, key -> new Stretch());
    }
    known[slot].add(1, time, time);
  }

  private static long bucketOf(long time) {
    return Math.max(-FARTHEST_BUCKET, Math.min(FARTHEST_BUCKET, time >> BUCKET_BITS));
  }

  void add(TimeSpread other) {
    other.buckets.forEach(
        (bucket, times) -> buckets.computeIfAbsent(bucket, key -> new Stretch()).add(times));
  }

  /**
   * The main stretch starts as the rows in the middle. It grows over every gap that is shorter than
   * a year or than half of itself, and over any gap that has more than a few rows beyond it.
   */
  Parts parts() {
    List<Stretch> all = List.copyOf(buckets.values());
    long rows = sum(all).rows;
    int low = 0;
    for (long passed = 0; low < all.size() && 2 * (passed + all.get(low).rows) < rows; low++) {
      passed += all.get(low).rows;
    }
    int high = Math.min(all.size(), low + 1);
    while (true) {
      Parts parts =
          new Parts(
              sum(all.subList(0, low)),
              sum(all.subList(low, high)),
              sum(all.subList(high, all.size())));
      double near = Math.max(YEAR, ((double) parts.main.last - parts.main.first) / 2);
      if (low > 0
          && (RARITY * parts.early.rows > rows
              || (double) parts.main.first - parts.early.last < near)) {
        low--;
      } else if (high < all.size()
          && ((RARITY * parts.late.rows > rows && !isPlaceholder(parts.late.first))
              || (double) parts.late.first - parts.main.last < near)) {
        high++;
      } else {
        return parts;
      }
    }
  }

  /** Databases write a date such as 2099-12-31 or 9999-12-31 for "never", on any number of rows. */
  static boolean isPlaceholder(long time) {
    return time > 128 * YEAR;
  }

  private static Stretch sum(List<Stretch> stretches) {
    Stretch all = new Stretch();
    stretches.forEach(all::add);
    return all;
  }
}
