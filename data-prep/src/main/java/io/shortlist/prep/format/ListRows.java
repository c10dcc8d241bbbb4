package io.shortlist.prep.format;

import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.TableKind;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where the data starts in a file whose lines are lists of any length. */
final class ListRows {
  private static final String HEADINGS =
      "(market|shopping)?(item|product|article|basket|cart|transaction|order|purchase|session|playlist|grocerie|data)s?(list|set)?s?";

  private ListRows() {}

  /**
   * A title looks like a list. The file's only blank row follows it, and its words do not recur.
   */
  static int belowPreamble(SampleGrid grid, int first) {
    int[] gaps =
        IntStream.range(first + 1, grid.rows.size())
            .filter(at -> grid.rows.get(at).afterBlank())
            .toArray();
    if (gaps.length != 1 || gaps[0] > first + 6 || 2 * gaps[0] > grid.rows.size()) {
      return first;
    }
    Set<String> later = new HashSet<>();
    grid.rows.stream().skip(gaps[0]).forEach(row -> later.addAll(row.cells()));
    boolean apart =
        grid.rows.subList(first, gaps[0]).stream()
            .allMatch(
                row ->
                    row.filled() <= 2
                        && row.cells().stream()
                            .noneMatch(cell -> !cell.isEmpty() && later.contains(cell))
                        && !Numbers.isNumeric(row.cells().get(0)));
    return apart ? gaps[0] : first;
  }

  /** Lists have a header if it numbers their places, as Item1, Item2 does, or says "user items". */
  static boolean startWithHeader(SampleGrid grid, int first, Predicate<String> known) {
    if (first + 1 >= grid.rows.size()) {
      return false;
    }
    List<String> top = LayoutDetector.names(grid.rows.get(first));
    Set<String> later = new HashSet<>();
    grid.rows.stream().skip(first + 1L).forEach(row -> later.addAll(row.cells()));
    boolean unique = top.stream().noneMatch(later::contains);
    boolean described =
        top.stream().allMatch(name -> known.test(name.replaceAll("[ _]?\\d+$", "")));
    boolean counted =
        top.size() > 2
            && IntStream.range(0, top.size()).allMatch(at -> top.get(at).equals("" + at));
    return unique
        && (isHeading(top, later)
            || (described
                && (top.size() > 1 || TableKind.namesAnId(top.get(0)))
                && later.stream()
                    .noneMatch(
                        cell ->
                            cell.matches(
                                Pattern.quote(top.get(top.size() - 1).replaceAll("\\d+$", ""))
                                    + "\\d+")))
            || (counted && later.stream().noneMatch(Numbers::isNumeric)));
  }

  /** One word above the lists, which names them or is unlike every item below it. */
  private static boolean isHeading(List<String> top, Set<String> items) {
    if (top.size() != 1 || !top.get(0).matches("\\D+")) {
      return false;
    }
    String word = top.get(0);
    Predicate<String> lowerCase = cell -> cell.equals(cell.toLowerCase(Locale.ROOT));
    return word.endsWith(":")
        || ColumnRole.plain(word).matches(HEADINGS)
        || items.stream().noneMatch(cell -> cell.matches("\\D+"))
        || (!lowerCase.test(word) && items.stream().allMatch(lowerCase));
  }
}
