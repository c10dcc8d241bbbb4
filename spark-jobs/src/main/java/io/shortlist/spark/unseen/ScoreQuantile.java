package io.shortlist.spark.unseen;

import io.shortlist.prep.history.RecordedRequest;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Iterator;

/**
 * An exact quantile of the positive scores, in a few passes and little memory. Each pass counts the
 * scores of a range in buckets, and the next takes the bucket that holds the wanted rank. Positive
 * doubles sort as their bits do.
 */
final class ScoreQuantile {
  private static final int BUCKET_BITS = 12;

  private ScoreQuantile() {}

  /** The lowest score that at least this share of the scores do not exceed. */
  static double of(RequestSet requests, Extent extent, double share) {
    long rank =
        BigDecimal.valueOf(share)
            .multiply(BigDecimal.valueOf(extent.entries()))
            .setScale(0, RoundingMode.CEILING)
            .longValue();
    long low = Double.doubleToLongBits(extent.lowestScore());
    long high = Double.doubleToLongBits(extent.highestScore());
    while (low < high) {
      Buckets buckets = requests.fold(new Counting(low, high));
      int bucket = 0;
      while (rank > buckets.counts[bucket]) {
        rank -= buckets.counts[bucket++];
      }
      low = buckets.lowest[bucket];
      high = buckets.highest[bucket];
    }
    return Double.longBitsToDouble(high);
  }

  private static final class Buckets implements Serializable {
    private static final long serialVersionUID = 1L;

    final long[] counts = new long[1 << BUCKET_BITS];
    final long[] lowest = new long[counts.length];
    final long[] highest = new long[counts.length];

    Buckets() {
      Arrays.fill(lowest, Long.MAX_VALUE);
    }

    void add(int bucket, long count, long low, long high) {
      counts[bucket] += count;
      lowest[bucket] = Math.min(lowest[bucket], low);
      highest[bucket] = Math.max(highest[bucket], high);
    }
  }

  private record Counting(long low, long high) implements RequestSet.Fold<Buckets> {
    @Override
    public Buckets over(Iterator<RecordedRequest> requests) {
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(high - low) - BUCKET_BITS);
      Buckets buckets = new Buckets();
      while (requests.hasNext()) {
        for (double score : requests.next().scores()) {
          long bits = Double.doubleToLongBits(score);
          if (bits >= low && bits <= high) {
            buckets.add((int) (bits - low >>> shift), 1, bits, bits);
          }
        }
      }
      return buckets;
    }

    @Override
    public Buckets merge(Buckets first, Buckets second) {
      for (int at = 0; at < first.counts.length; at++) {
        first.add(at, second.counts[at], second.lowest[at], second.highest[at]);
      }
      return first;
    }
  }
}
