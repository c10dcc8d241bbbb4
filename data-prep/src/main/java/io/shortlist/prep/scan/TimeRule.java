package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Times;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * What times are used for: a window of rows to keep, and weights that halve with age.
 *
 * <p>When none of that is asked for, times only order the requests. One that cannot be read then
 * costs the order, with a note, and does not stop the run.
 */
public final class TimeRule implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Keeps every row at its full weight. */
  public static final TimeRule NONE =
      new TimeRule(Long.MIN_VALUE, Long.MAX_VALUE, Double.POSITIVE_INFINITY, false);

  /** Spreadsheets count days, and 20,000 to 80,000 of them are the years 1954 to 2119. */
  private static final long FIRST_SPREADSHEET_DAY = 20_000;

  private static final long LAST_SPREADSHEET_DAY = 80_000;

  private final long from;
  private final long until;
  private final double halfLife;
  private final boolean stated;

  /**
   * @param from the first millisecond to keep, or Long.MIN_VALUE
   * @param until the first millisecond to leave out, or Long.MAX_VALUE
   * @param halfLife in milliseconds, or infinite
   * @param stated whether the user named the time column or its format
   */
  public TimeRule(long from, long until, double halfLife, boolean stated) {
    if (from >= until) {
      throw new BadInputException("--from must be earlier than --until.");
    }
    this.from = from;
    this.until = until;
    this.halfLife = halfLife;
    this.stated = stated;
  }

  /** Whether some rows may be left out for their time. */
  public boolean hasWindow() {
    return from > Long.MIN_VALUE || until < Long.MAX_VALUE;
  }

  /** Whether every row must have a time. */
  public boolean isRequired() {
    return stated || hasWindow() || Double.isFinite(halfLife);
  }

  /** A row's time, or {@link Request#NO_TIME} if it has no readable one and needs none. */
  public long read(LongSupplier parser, SplitTally tally) {
    if (tally.timeFault == null) {
      try {
        return parser.getAsLong();
      } catch (BadRowException e) {
        if (isRequired()) {
          throw e;
        }
        tally.timeFault = e.reason();
      }
    }
    return Request.NO_TIME;
  }

  /** Counts a sound row as kept or as outside the window, and tells whether it is kept. */
  public boolean admit(long time, SplitTally tally) {
    if (time < from || time >= until) {
      tally.rowsOutsideWindow++;
      return false;
    }
    tally.rows++;
    if (time != Request.NO_TIME) {
      tally.timedRows++;
      tally.spread.add(time);
      tally.earliest = Math.min(tally.earliest, time);
      tally.latest = Math.max(tally.latest, time);
    }
    return true;
  }

  /**
   * Refuses dates whose order of day and month is open, or gives them up if they are not needed.
   */
  public void checkOrder(Scan scan) {
    SplitTally total = scan.total();
    if (total.dates.doubtful() != null && !total.dates.isSettled()) {
      if (isRequired()) {
        throw new BadInputException(scan.doubtfulDate());
      }
      total.timedRows = 0;
      total.timeFault = total.dates.fault();
    } else if (total.dates.isSettled()) {
      total.notes.add(
          "dates have the "
              + (total.dates.dayFirst() ? "day" : "month")
              + " first, as some of them show.");
    }
  }

  /** The rule as it applies to a finished scan. */
  public Timeline over(String name, SplitTally total, List<String> notes) {
    boolean timed = total.timedRows == total.rows;
    if (!timed && (total.timeFault != null || total.timedRows > 0)) {
      notes.add(
          "%s: times are not used, because %s."
              .formatted(name, total.timeFault != null ? total.timeFault : "some are missing"));
    }
    boolean twoUnits =
        timed
            && !stated
            && total.earliest > 1000 * FIRST_SPREADSHEET_DAY
            && total.latest < 1000 * LAST_SPREADSHEET_DAY;
    TimeSpread.Parts parts = total.spread.parts();
    boolean strayBefore = timed && parts.early().rows > 0;
    boolean strayAfter =
        timed && parts.late().rows > 0 && (double) until - total.latest > TimeSpread.YEAR;
    if (strayBefore) {
      notes.add(strays(name, parts.early(), parts.main()) + " Periods are counted without them.");
    }
    String fault = null;
    if (twoUnits) {
      fault =
          name
              + " has times that could be seconds or a spreadsheet's days. Say which with --time-format seconds or spreadsheet.";
    } else if (strayAfter) {
      fault =
          "%s To leave them out: --until %s.%s"
              .formatted(
                  strays(name, parts.late(), parts.main()),
                  dayAfter(parts.main().last),
                  TimeSpread.isPlaceholder(total.latest)
                      ? ""
                      : " If they are right: --until " + dayAfter(total.latest) + ".");
      notes.add(strays(name, parts.late(), parts.main()));
    }
    Timeline timeline =
        new Timeline(
            timed,
            strayBefore ? parts.main().first : Long.MIN_VALUE,
            total.latest,
            halfLife,
            fault);
    if (timed && Double.isFinite(halfLife)) {
      timeline.requireMeasurable();
      notes.add(
          "%s: times run from %s to %s, and weights halve back from the latter."
              .formatted(name, Times.format(total.earliest), Times.format(total.latest)));
    }
    return timeline;
  }

  private static String strays(String name, TimeSpread.Stretch strays, TimeSpread.Stretch main) {
    return "%s: rows dated years away from the rest, as by a wrong clock or a placeholder: %d, such as %s. The rest run from %s to %s."
        .formatted(
            name,
            strays.rows,
            Times.format(strays.first),
            Times.format(main.first),
            Times.format(main.last));
  }

  private static LocalDate dayAfter(long time) {
    return LocalDate.ofEpochDay(Math.floorDiv(time, 86_400_000) + 1);
  }
}
