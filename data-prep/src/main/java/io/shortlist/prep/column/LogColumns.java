package io.shortlist.prep.column;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.cell.Numbers;
import io.shortlist.prep.cell.Times;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Which column of a log is which. For an edge list, the request is the source, the item the target
 * and the score the probability.
 *
 * @param note what was assumed, for the user
 */
public record LogColumns(int request, int item, int score, int time, String note) {

  /** The columns of a log, by their names or, without a header, by their order and content. */
  public static LogColumns ofLog(Layout layout, ReadOptions options, boolean needsTime) {
    ColumnFinder finder = new ColumnFinder(layout, options);
    String kind = "";
    if (layout.hasHeader()) {
      byNames(finder, needsTime);
    } else if (isTrec(layout, options)) {
      kind = layout.width() == 6 ? "a TREC run; " : "TREC judgments; ";
      finder.offer(ColumnRole.REQUEST, 0);
      finder.offer(ColumnRole.ITEM, 2);
      finder.offer(ColumnRole.SCORE, layout.width() == 6 ? 4 : 3);
    } else {
      byOrder(layout, finder);
    }
    if (needsTime && finder.column(ColumnRole.TIME) == ABSENT) {
      throw layout.refuse(
          "has no column known as the time, which the time options need. Name it with"
              + " --time-column: "
              + choices(layout));
    }
    return of(layout, finder, kind, "request", "item", "score");
  }

  public static LogColumns ofEdges(Layout layout, ReadOptions options, boolean needsProbability) {
    ColumnFinder finder = new ColumnFinder(layout, options);
    if (layout.hasHeader()) {
      finder.byName(ColumnRole.REQUEST, ColumnRole.SOURCE);
      finder.byName(ColumnRole.ITEM, ColumnRole.TARGET);
      if (needsProbability) {
        finder.byName(ColumnRole.SCORE, ColumnRole.PROBABILITY);
      }
    }
    finder.offer(ColumnRole.REQUEST, 0);
    finder.offer(ColumnRole.ITEM, 1);
    if (!layout.hasHeader() && needsProbability) {
      finder.offer(ColumnRole.SCORE, 2);
    }
    return of(layout, finder, "", "source", "target", "probability");
  }

  private static void byNames(ColumnFinder finder, boolean needsTime) {
    finder.byName(ColumnRole.REQUEST, ColumnRole.REQUEST);
    finder.byName(ColumnRole.ITEM, ColumnRole.ITEM);
    finder.byName(ColumnRole.SCORE, ColumnRole.SCORE);
    if (needsTime || finder.candidates(ColumnRole.TIME).size() == 1) {
      finder.byName(ColumnRole.TIME, ColumnRole.TIME);
    }
    List<Integer> free = finder.free();
    if (free.size() == 1 && finder.isOpen(ColumnRole.REQUEST) != finder.isOpen(ColumnRole.ITEM)) {
      finder.offer(
          finder.isOpen(ColumnRole.REQUEST) ? ColumnRole.REQUEST : ColumnRole.ITEM, free.get(0));
    }
  }

  /** Judgments are "query 0 document grade", and a run is "query Q0 document rank score tag". */
  private static boolean isTrec(Layout layout, ReadOptions options) {
    boolean fits = layout.width() == 4 || layout.width() == 6;
    if (options.format == ReadOptions.Format.TREC) {
      if (!fits) {
        throw layout.refuse(
            "has %d columns, but TREC judgments have 4 and runs have 6. Check --format."
                .formatted(layout.width()));
      }
      return true;
    }
    boolean spaced = layout.delimiter() == Delimiter.SPACE || layout.delimiter() == Delimiter.TAB;
    return fits
        && !mostly(layout, 3, Times::isTimeLike)
        && (mostly(layout, 1, cell -> cell.equalsIgnoreCase("Q0") || cell.equals("0"))
            || (spaced
                && mostly(layout, 1, Numbers::isNumeric)
                && mostly(layout, 2, cell -> !Numbers.isNumeric(cell))
                && mostly(layout, 3, Numbers::isNumeric)));
  }

  /** Request, item, then a score, a time or both. Anything else must be named by the user. */
  private static void byOrder(Layout layout, ColumnFinder finder) {
    boolean guided = !finder.isOpen(ColumnRole.REQUEST) && !finder.isOpen(ColumnRole.ITEM);
    finder.offer(ColumnRole.REQUEST, 0);
    finder.offer(ColumnRole.ITEM, 1);
    List<Integer> times = new ArrayList<>(finder.free());
    times.removeIf(column -> !mostly(layout, column, Times::isTimeLike));
    if (times.size() == 1) {
      finder.offer(ColumnRole.TIME, times.get(0));
    }
    List<Integer> rest = new ArrayList<>(finder.free());
    rest.removeAll(times);
    if (rest.size() == 1 && layout.values(rest.get(0)).stream().anyMatch(Numbers::isNumeric)) {
      finder.offer(ColumnRole.SCORE, rest.get(0));
    } else if (!guided && (!rest.isEmpty() || times.size() > 1)) {
      throw layout.refuse(
          ("has no header, and its %d columns do not read as request, item, score and time. Number"
                  + " them with --request-column, --item-column and --score-column, or pass"
                  + " --format baskets if each line is a list of items.")
              .formatted(layout.width()));
    }
    if (!guided && mostly(layout, 0, cell -> Times.isTimeLike(cell) && !Numbers.isNumeric(cell))) {
      throw layout.refuse(
          "has no header and starts with a date. Number its columns with --request-column and"
              + " --item-column.");
    }
  }

  private static boolean mostly(Layout layout, int column, Predicate<String> test) {
    List<String> values = layout.values(column);
    return 2 * values.stream().filter(test).count() > values.size();
  }

  private static LogColumns of(Layout layout, ColumnFinder finder, String kind, String... words) {
    int request = finder.column(ColumnRole.REQUEST);
    int item = finder.column(ColumnRole.ITEM);
    if (request == ABSENT || item == ABSENT) {
      boolean neither = request == ABSENT && item == ABSENT;
      throw layout.refuse(
          "has no column known as the %s. Name it with %s: %s"
              .formatted(
                  neither ? words[0] + " or the " + words[1] : words[request == ABSENT ? 0 : 1],
                  neither
                      ? "--request-column and --item-column"
                      : (request == ABSENT ? ColumnRole.REQUEST : ColumnRole.ITEM).option(),
                  choices(layout)));
    }
    int score = finder.column(ColumnRole.SCORE);
    int time = finder.column(ColumnRole.TIME);
    StringBuilder note = new StringBuilder(kind);
    if (layout.delimiter() != null) {
      note.append("separated by ").append(layout.delimiter().words());
      note.append(layout.hasHeader() ? "; " : ", no header; ");
    }
    note.append(words[0]).append(" is ").append(layout.describe(request));
    note.append(", ").append(words[1]).append(" is ").append(layout.describe(item));
    note.append(
        score == ABSENT ? ", no " + words[2] : ", " + words[2] + " is " + layout.describe(score));
    note.append(time == ABSENT ? "" : ", time is " + layout.describe(time));
    if (kind.isEmpty() && !finder.free().isEmpty()) {
      note.append("; not used: ").append(layout.describe(finder.free()));
    }
    return new LogColumns(request, item, score, time, note.append('.').toString());
  }

  private static String choices(Layout layout) {
    if (layout.hasHeader()) {
      return "its columns are " + layout.describe(layout.columns()) + ".";
    }
    List<String> first = layout.sample().isEmpty() ? List.of() : layout.sample().get(0);
    return "its first row is " + BadRowException.quote(String.join(" | ", first)) + ".";
  }

  public List<Integer> used() {
    return List.of(request, item, score, time);
  }

  /** What files that are read together must have in common. */
  public String form(Layout layout) {
    return (layout.hasHeader() ? "named columns" : "no header")
        + (score == ABSENT ? " and no scores" : " and scores");
  }
}
