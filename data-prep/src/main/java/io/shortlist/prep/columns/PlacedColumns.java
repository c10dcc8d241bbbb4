package io.shortlist.prep.columns;

import static io.shortlist.prep.table.BadRowException.quote;
import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.table.Choices;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.Placeholders;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the columns of a log without a header, by their order and content. */
final class PlacedColumns {
  private final ColumnFinder finder;
  private final Layout layout;
  private final int width;

  PlacedColumns(ColumnFinder finder) {
    this.finder = finder;
    this.layout = finder.layout;
    this.width = layout.columns(Column.Place.OWN).size();
  }

  /** Judgments are "query 0 document grade", and a run is "query Q0 document rank score tag". */
  boolean isTrec(ReadOptions options) {
    boolean fits = width == 4 || width == 6;
    if (options.format == ReadOptions.Format.TREC) {
      if (!fits) {
        throw layout.refuse(
            "has %d columns, but TREC judgments have 4 and runs have 6. Check --format."
                .formatted(width));
      }
      return true;
    }
    boolean spaced = layout.delimiter() == Delimiter.SPACE || layout.delimiter() == Delimiter.TAB;
    return fits
        && !WideTable.hasOnlyFlags(layout)
        && !mostly(3, Times::isTimeLike)
        && !mostly(1, Times::isTimeLike)
        && (mostly(1, cell -> cell.equalsIgnoreCase("Q0") || cell.equals("0"))
            || (spaced
                && mostly(1, Numbers::isNumeric)
                && mostly(2, cell -> !Numbers.isNumeric(cell))
                && mostly(3, Numbers::isNumeric)));
  }

  /** Takes the columns of a TREC file, and returns what it is. */
  String findTrec() {
    finder.offer(ColumnRole.REQUEST, 0);
    finder.offer(ColumnRole.ITEM, 2);
    finder.offer(ColumnRole.SCORE, width == 6 ? 4 : 3);
    return width == 6 ? "a TREC run; " : "TREC judgments; ";
  }

  /** Request, item, then a score, a time or both. Anything else must be named by the user. */
  void find(boolean needsTime) {
    boolean guided = !finder.isOpen(ColumnRole.REQUEST) && !finder.isOpen(ColumnRole.ITEM);
    boolean itemStated = !finder.isOpen(ColumnRole.ITEM);
    boolean requestStated = !finder.isOpen(ColumnRole.REQUEST);
    takeIdsFromFolders();
    for (ColumnRole role : List.of(ColumnRole.REQUEST, ColumnRole.ITEM)) {
      finder.freeOwn().stream()
          .filter(column -> column < 2)
          .findFirst()
          .ifPresent(column -> finder.offer(role, column));
    }
    List<Integer> times = new ArrayList<>(finder.freeOwn());
    times.removeIf(column -> !mostly(column, Times::isTimeLike));
    if (times.size() == 1) {
      finder.offer(ColumnRole.TIME, times.get(0));
    } else if (needsTime && times.isEmpty()) {
      finder.byName(ColumnRole.TIME, ColumnRole.TIME);
    }
    List<Integer> rest = new ArrayList<>(finder.freeOwn());
    rest.removeAll(times);
    boolean scored =
        rest.size() == 1 && layout.values(rest.get(0)).stream().anyMatch(Numbers::isNumeric);
    boolean unexplained =
        finder.isOpen(ColumnRole.SCORE) ? !scored && !rest.isEmpty() : rest.size() > 1;
    if (!guided && (unexplained || times.size() > 1 || WideTable.hasOnlyFlags(layout))) {
      throw layout.refuse(
          "has no header, and its %d columns do not read as request, item, score and time. If they are such, number them with --request-column, --item-column and --score-column. %s"
              .formatted(
                  width,
                  WideTable.hasOnlyFlags(layout)
                      ? Readings.MATRIX
                      : Readings.BASKETS
                          + " "
                          + Readings.ADJACENCY
                          + (WideTable.hasOnlyValues(layout) ? " " + Readings.MATRIX : "")));
    }
    if (scored && finder.isOpen(ColumnRole.SCORE)) {
      finder.offer(ColumnRole.SCORE, rest.get(0));
      refuseWords(rest.get(0));
    }
    refuseOddIds(requestStated ? ABSENT : finder.column(ColumnRole.REQUEST));
    refuseOddIds(itemStated ? ABSENT : finder.column(ColumnRole.ITEM));
  }

  /** Spark leaves a partition's column out of its files, so user=1/ holds no user. */
  private void takeIdsFromFolders() {
    for (int column : layout.columns(Column.Place.FOLDER)) {
      String name = layout.field(column).name();
      boolean restFits =
          IntStream.range(1, width)
                  .allMatch(
                      at -> mostly(at, cell -> Numbers.isNumeric(cell) || Times.isTimeLike(cell)))
              && IntStream.range(1, width).filter(at -> !mostly(at, Times::isTimeLike)).count()
                  <= 1;
      for (ColumnRole role : List.of(ColumnRole.REQUEST, ColumnRole.ITEM)) {
        if (restFits && role.matchesStrongly(name) && finder.isOpen(role)) {
          if (width > 1 && ColumnRole.plain(name).matches("client|product|business|game")) {
            throw layout.refuse(
                "has no header, and lies in a folder named for %s, which may or may not be the %s. Say which with %s: that name, or a number."
                    .formatted(layout.describe(column), Choices.label(role), role.option()));
          }
          finder.offer(role, column);
        }
      }
    }
  }

  /** Words that recur among the numbers are labels, and no slips to be skipped. */
  private void refuseWords(int score) {
    List<String> words =
        layout.values(score).stream()
            .filter(cell -> !Numbers.isNumeric(cell) && !Placeholders.isMissing(cell))
            .toList();
    if (words.size() > Set.copyOf(words).size() || 2 * words.size() > layout.values(score).size()) {
      throw layout.refuse(
          "has no header, and %s, which would be the score, holds words such as %s, as a category does. To count every row as 1: --score-column none. If those rows are faults: --score-column %d --bad-rows skip."
              .formatted(layout.describe(score), quote(words.get(0)), score + 1));
    }
  }

  private void refuseOddIds(int column) {
    List<String> cells = column == ABSENT ? List.of() : layout.values(column);
    boolean dates =
        !cells.isEmpty()
            && (mostly(column, cell -> Times.isTimeLike(cell) && !Numbers.isNumeric(cell))
                || cells.stream().allMatch(cell -> cell.matches("1[0-8]\\d{8}(\\d{3})?")));
    boolean fractions =
        !cells.isEmpty()
            && cells.stream().allMatch(Numbers::isNumeric)
            && mostly(column, cell -> cell.matches("-?\\d+\\.\\d*[1-9]\\d*"));
    if (dates || fractions) {
      throw layout.refuse(
          "has no header, and %s holds %s such as %s where ids should be. Number its columns with --request-column and --item-column.%s"
              .formatted(
                  layout.describe(column),
                  dates ? "times" : "fractions",
                  quote(cells.get(0)),
                  fractions ? " " + Readings.MATRIX : ""));
    }
  }

  private boolean mostly(int column, Predicate<String> test) {
    List<String> values = layout.values(column);
    return 2 * values.stream().filter(test).count() > values.size();
  }
}
