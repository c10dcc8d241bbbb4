package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Gives requests their time and their weight.
 *
 * @param ofUnknownUnit the input's name, if its times can order requests but not be measured
 */
public record Timeline(boolean timed, long latest, double halfLife, @Nullable String ofUnknownUnit)
    implements Serializable {
  /** Keeps the weights of very old requests positive. */
  private static final double MOST_HALVINGS = 200;

  /** Leaves times and weights as they are. */
  public static final Timeline AS_STATED = new Timeline(true, 0, Double.POSITIVE_INFINITY, null);

  public static final Timeline NO_TIMES = new Timeline(false, 0, Double.POSITIVE_INFINITY, null);

  /** To be called before any use of the distance between two times. */
  public void requireKnownUnit() {
    if (ofUnknownUnit != null) {
      throw new BadInputException(
          ofUnknownUnit
              + " has times that could be seconds or a spreadsheet's days."
              + " Say which with --time-format seconds or spreadsheet.");
    }
  }

  /** These times with weights that halve back from {@code end}; never, if the span is infinite. */
  public Timeline halving(long end, double span) {
    return new Timeline(timed, end, span, ofUnknownUnit);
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
