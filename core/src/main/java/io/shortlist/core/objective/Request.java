package io.shortlist.core.objective;

import java.io.Serializable;

/** One user or query: its objective, how much it counts, and its place in the recorded sequence. */
public final class Request implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The time of a request whose input has none. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private final String id;
  private final double weight;
  private final long time;
  private final long lastTime;
  private final long position;
  private final Objective objective;

  public Request(String id, double weight, long time, long position, Objective objective) {
    this(id, weight, time, time, position, objective);
  }

  public Request(
      String id, double weight, long time, long lastTime, long position, Objective objective) {
    this.lastTime = lastTime;
    this.id = id;
    this.weight = weight;
    this.time = time;
    this.position = position;
    this.objective = objective;
  }

  public String id() {
    return id;
  }

  public double weight() {
    return weight;
  }

  /** When the request first appeared, in milliseconds since 1970, or {@link #NO_TIME}. */
  public long time() {
    return time;
  }

  /** When its last row came. */
  public long lastTime() {
    return lastTime;
  }

  /** This request with another objective. */
  public Request worth(Objective other) {
    return new Request(id, weight, time, lastTime, position, other);
  }

  /**
   * Grows with first appearance in the input; not consecutive. Replay orders by time, then this.
   */
  public long position() {
    return position;
  }

  public Objective objective() {
    return objective;
  }
}
