package io.shortlist.prep.table;

import static io.shortlist.prep.table.BadRowException.quote;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a column's dates, such as 3/24/2024, show about the order of day and month, and what was
 * supposed for those that could be read either way.
 */
public final class DateOrder implements Serializable {
  private static final long serialVersionUID = 1L;

  private boolean provenDayFirst;
  private boolean provenMonthFirst;
  private boolean supposedDayFirst;
  private boolean supposedMonthFirst;
  private @Nullable String doubtful;

  void prove(boolean dayFirst) {
    provenDayFirst |= dayFirst;
    provenMonthFirst |= !dayFirst;
  }

  void suppose(boolean dayFirst, String date) {
    supposedDayFirst |= dayFirst;
    supposedMonthFirst |= !dayFirst;
    doubtful = doubtful == null ? date : doubtful;
  }

  public void add(DateOrder other) {
    provenDayFirst |= other.provenDayFirst;
    provenMonthFirst |= other.provenMonthFirst;
    supposedDayFirst |= other.supposedDayFirst;
    supposedMonthFirst |= other.supposedMonthFirst;
    doubtful = doubtful == null ? other.doubtful : doubtful;
  }

  /** The first date that could be read either way. */
  public @Nullable String doubtful() {
    return doubtful;
  }

  /** Whether the dates prove one order, and not also the other. */
  public boolean isSettled() {
    return provenDayFirst != provenMonthFirst;
  }

  public boolean dayFirst() {
    return provenDayFirst;
  }

  /** Whether some dates were read in the order that others have since ruled out. */
  public boolean wasMisread() {
    return isSettled() && (provenDayFirst ? supposedMonthFirst : supposedDayFirst);
  }

  /** Why a column that is not settled cannot be read, as the reason of a bad row. */
  public String fault() {
    return "the time %s needs the order of day and month, which %s: pass --time-format day-first or month-first"
        .formatted(
            quote(String.valueOf(doubtful)),
            provenDayFirst
                ? "other dates of the column have both ways"
                : "no date of the column settles");
  }
}
