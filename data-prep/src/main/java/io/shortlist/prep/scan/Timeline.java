package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Gives requests their time and their weight.
 *
 * @param start where periods begin, if a few rows lie years before all others; else Long.MIN_VALUE
 * @param fault why the times can order requests but not be measured, if that is so
 */
public record Timeline(
    boolean timed, long start, long latest, double halfLife, @Nullable String fault)
    implements Serializable {
  /** Keeps the weights of very old requests positive. */
  private static final double MOST_HALVINGS = 200;

  /** Leaves times and weights as they are. */
  public static final Timeline AS_STATED =
      new Timeline(true, Long.MIN_VALUE, 0, Double.POSITIVE_INFINITY, null);

  public static final Timeline NO_TIMES =
      new Timeline(false, Long.MIN_VALUE, 0, Double.POSITIVE_INFINITY, null);

  /** To be called before any use of the distance between two times. */
  public void requireMeasurable() {
    if (fault != null) {
      throw new BadInputException(fault);
    }
  }

  /** These times with weights that halve back from {@code end}; never, if the span is infinite. */
  public Timeline halving(long end, double span) {
    return new Timeline(timed, start, end, span, fault);
  }

  /** Either all requests have a time or none has. */
  public long time(long time) {
    return timed ? time : Request.NO_TIME;
  }

  /** The factor for a request that was last seen at this time. */
  public double decay(long time) {
    return timed && Double.isFinite(halfLife)
        ? StrictMath.pow(0.5, Math.min(MOST_HALVINGS, ((double) latest - time) / halfLife))
        : 1;
  }
}
