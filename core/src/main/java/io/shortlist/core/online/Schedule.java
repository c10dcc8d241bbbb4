package io.shortlist.core.online;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Cuts a sequence of requests into steps, for each of which one catalog stands. Results are kept at
 * <em>points</em>: after every step, or after evenly spaced ones if there are many.
 */
public final class Schedule implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_POINTS = 1000;

  private final long requests;
  private final long batch;

  /** Where each step ends, if steps differ in length; otherwise empty. */
  private final long[] ends;

  private Schedule(long requests, long batch, long[] ends) {
    this.requests = requests;
    this.batch = batch;
    this.ends = ends;
  }

  /** Steps of {@code batch} requests; the last may be shorter. */
  public static Schedule every(long batch, long requests) {
    return new Schedule(requests, Math.min(batch, requests), new long[0]);
  }

  /** Steps of the given positive numbers of requests. */
  public static Schedule of(long[] lengths) {
    long[] ends = lengths.clone();
    Arrays.parallelPrefix(ends, Long::sum);
    return new Schedule(ends[ends.length - 1], 0, ends);
  }

  public long steps() {
    return batch > 0 ? (requests + batch - 1) / batch : ends.length;
  }

  /** How many requests the first {@code steps} steps hold. */
  public long requestsIn(long steps) {
    if (batch > 0) {
      return Math.min(requests, steps * batch);
    }
    return steps == 0 ? 0 : ends[(int) steps - 1];
  }

  public int points() {
    return (int) Math.min(MOST_POINTS, steps());
  }

  /** How many steps have been played at a point. The last point has them all. */
  public long stepsAt(int point) {
    return (point + 1) * steps() / points();
  }
}
