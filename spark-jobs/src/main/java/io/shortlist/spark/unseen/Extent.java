package io.shortlist.spark.unseen;

import io.shortlist.prep.history.RecordedRequest;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;

/** How many requests a set has, over which times, items and scores. */
public final class Extent implements Serializable {
  private static final long serialVersionUID = 1L;

  private long requests;
  private long entries;
  private boolean anyWeight;
  private long earliest = Long.MAX_VALUE;
  private long latest = Long.MIN_VALUE;
  private double lowestScore = Double.POSITIVE_INFINITY;
  private double highestScore;
  private long[] items = new long[0];

  public static Extent of(RequestSet requests) {
    return requests.fold(new Measuring());
  }

  public long requests() {
    return requests;
  }

  /** The number of positive scores. */
  public long entries() {
    return entries;
  }

  /** Whether there is nothing to take a mean over. */
  public boolean isEmpty() {
    return !anyWeight;
  }

  public long earliest() {
    return earliest;
  }

  public long latest() {
    return latest;
  }

  double lowestScore() {
    return lowestScore;
  }

  double highestScore() {
    return highestScore;
  }

  /** The items that have a score. */
  BitSet items() {
    return BitSet.valueOf(items);
  }

  private static final class Measuring implements RequestSet.Fold<Extent> {
    private static final long serialVersionUID = 1L;

    @Override
    public Extent over(Iterator<RecordedRequest> requests) {
      Extent extent = new Extent();
      BitSet items = new BitSet();
      while (requests.hasNext()) {
        RecordedRequest request = requests.next();
        extent.requests++;
        extent.anyWeight |= request.weight() > 0;
        extent.earliest = Math.min(extent.earliest, request.firstTime());
        extent.latest = Math.max(extent.latest, request.lastTime());
        for (int item : request.items()) {
          items.set(item);
        }
        for (double score : request.scores()) {
          extent.entries++;
          extent.lowestScore = Math.min(extent.lowestScore, score);
          extent.highestScore = Math.max(extent.highestScore, score);
        }
      }
      extent.items = items.toLongArray();
      return extent;
    }

    @Override
    public Extent merge(Extent first, Extent second) {
      first.requests += second.requests;
      first.entries += second.entries;
      first.anyWeight |= second.anyWeight;
      first.earliest = Math.min(first.earliest, second.earliest);
      first.latest = Math.max(first.latest, second.latest);
      first.lowestScore = Math.min(first.lowestScore, second.lowestScore);
      first.highestScore = Math.max(first.highestScore, second.highestScore);
      BitSet items = first.items();
      items.or(second.items());
      first.items = items.toLongArray();
      return first;
    }
  }
}
