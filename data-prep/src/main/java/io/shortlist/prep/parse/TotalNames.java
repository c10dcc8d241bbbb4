package io.shortlist.prep.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.prep.table.Cells;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What reports call their totals. Any of these names may also be a real id. */
public final class TotalNames {
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)[(\\[_]*(all|(grand|sub)?[ _-]?totals?|total general|sum|summe|gesamt(ergebnis|summe)?|null)[)\\]_:]*");
  private static final String ENDING = " total";
  private static final String OPENING = "total ";

  private TotalNames() {}

  /**
   * The same as {@link #family} being present. Nearly all other ids are ruled out by a byte or two.
   */
  static boolean isOne(byte[] bytes, int from, int to) {
    if (to - from < 3) {
      return false;
    }
    boolean opens =
        to - from <= 16
            && (bytes[to - 1] > '9' || bytes[to - 1] == ')')
            && "aAgGnNsStT([_".indexOf(bytes[from]) >= 0;
    boolean spaced =
        to - from > ENDING.length()
            && (bytes[to - ENDING.length()] == ' '
                || (bytes[from + OPENING.length() - 1] == ' ' && (bytes[from] | ' ') == 't'));
    return (opens || spaced) && family(new String(bytes, from, to - from, UTF_8)) != null;
  }

  /** The name itself, or one name for all such as "North Total". Null if it is no total's. */
  static @Nullable String family(String id) {
    if (id.length() <= 16 && WORD.matcher(id).matches()) {
      return id;
    } else if (id.regionMatches(true, id.length() - ENDING.length(), ENDING, 0, ENDING.length())) {
      return "... Total";
    }
    return id.regionMatches(true, 0, OPENING, 0, OPENING.length()) ? "Total ..." : null;
  }

  /**
   * Whether a family is mostly something else: a missing value, or a title such as Total Recall.
   */
  static boolean isWeak(String family) {
    return family.contains("...") || family.equalsIgnoreCase("null");
  }

  /** Whether an id is a word that a report uses for hardly anything but a total. */
  public static boolean isPlainly(String id) {
    String family = family(id);
    return family != null && !isWeak(family);
  }

  static boolean isAmong(Set<String> families, Cells cells, int column) {
    return !families.isEmpty() && families.contains(family(cells.text(column)));
  }
}
