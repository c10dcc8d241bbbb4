package io.shortlist.prep.store;

import io.shortlist.prep.parse.ScoredRows;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * An exact quantile of the positive scores, in a few passes and little memory. Each pass counts the
 * scores of a range in buckets, and the next takes the bucket that holds the wanted rank. Positive
 * doubles sort as their bits do.
 */
public final class ScoreQuantile {
  private static final int BUCKET_BITS = 12;

  private ScoreQuantile() {}

  /** The lowest score that at least this share of the scores do not exceed. */
  public static double of(RequestView requests, double share) {
    RequestStats stats = requests.stats();
    long rank =
        BigDecimal.valueOf(share)
            .multiply(BigDecimal.valueOf(stats.entries()))
            .setScale(0, RoundingMode.CEILING)
            .longValue();
    long low = Double.doubleToLongBits(stats.lowestScore());
    long high = Double.doubleToLongBits(stats.highestScore());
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

  private record Counting(long low, long high) implements RequestFold<Buckets> {
    @Override
    public Buckets over(StoredRequest request) {
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(high - low) - BUCKET_BITS);
      Buckets buckets = new Buckets();
      while (request.next()) {
        ScoredRows rows = request.scores();
        for (int row = 0; row < rows.size; row++) {
          long bits = Double.doubleToLongBits(rows.scores[row]);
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
