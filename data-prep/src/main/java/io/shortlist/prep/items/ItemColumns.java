package io.shortlist.prep.items;

import static io.shortlist.prep.table.BadRowException.quote;
import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.Placeholders;
import io.shortlist.prep.table.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which column of an item file is which.
 *
 * @param flags the columns that each say whether an item has one topic, if no column lists them
 */
public record ItemColumns(int id, int title, int topics, List<Integer> flags) {
  private static final int FEWEST_FLAGS = 3;

  /** Without a header, the columns are the id, the title and the topics, if they look so. */
  static ItemColumns of(Layout layout, int id, boolean wantsTopics) {
    if (layout.hasHeader()) {
      int topics = wantsTopics ? named(layout, ColumnRole.TOPICS, id) : ABSENT;
      return new ItemColumns(
          id,
          named(layout, ColumnRole.TITLE, id),
          topics,
          wantsTopics && topics == ABSENT ? flags(layout, id) : List.of());
    }
    int width = layout.columns(Column.Place.OWN).size();
    if (id > 0) {
      return besideLateId(layout, id, wantsTopics);
    }
    boolean onlyTopics = width == 2 && (wantsTopics || hasBars(layout, 1));
    int title =
        onlyTopics || width < 2 || layout.values(1).stream().allMatch(Numbers::isNumeric)
            ? ABSENT
            : 1;
    if (!wantsTopics || width < 2) {
      return new ItemColumns(id, title, ABSENT, List.of());
    }
    int place = onlyTopics ? 1 : 2;
    int topics =
        IntStream.range(place, width)
            .filter(column -> hasBars(layout, column))
            .findFirst()
            .orElse(ABSENT);
    List<Integer> flags = topics == ABSENT ? flags(layout, id) : List.of();
    if (topics == ABSENT && flags.isEmpty()) {
      requireTopics(layout, place, width);
      topics = place;
    }
    return new ItemColumns(id, flags.contains(title) ? ABSENT : title, topics, flags);
  }

  /** If the id is not first, the order says nothing, and only bars or flags show topics. */
  private static ItemColumns besideLateId(Layout layout, int id, boolean wantsTopics) {
    int topics =
        layout.columns().stream()
            .filter(column -> wantsTopics && column != id && hasBars(layout, column))
            .findFirst()
            .orElse(ABSENT);
    return new ItemColumns(
        id, ABSENT, topics, wantsTopics && topics == ABSENT ? flags(layout, id) : List.of());
  }

  private static boolean hasBars(Layout layout, int column) {
    return layout.values(column).stream().anyMatch(cell -> cell.contains("|"));
  }

  private static List<Integer> flags(Layout layout, int id) {
    List<Integer> flags =
        layout.columns(Column.Place.OWN).stream()
            .filter(column -> column != id && !layout.values(column).isEmpty())
            .filter(
                column ->
                    layout.values(column).stream()
                        .allMatch(
                            cell -> cell.matches("[01](\\.0)?") || Placeholders.isBoolean(cell)))
            .filter(column -> !ColumnRole.COST.matches(layout.field(column).name()))
            .toList();
    return flags.size() >= (layout.hasHeader() ? FEWEST_FLAGS : 2) ? flags : List.of();
  }

  private static void requireTopics(Layout layout, int column, int width) {
    List<String> cells = layout.values(column);
    Predicate<String> other =
        cell ->
            Times.isTimeLike(cell)
                || cell.matches(
                    "(18|19|20)\\d\\d|\\D?-?\\d+[.,]\\d+|\\w+://.*|.* \\((18|19|20)\\d\\d\\)");
    boolean unshared =
        cells.size() >= 3
            && Set.copyOf(cells).size() == cells.size()
            && (width > 3
                || (cells.size() >= 10
                    && cells.stream().noneMatch(cell -> cell.contains(",") || cell.contains(";"))));
    if (unshared || 2 * cells.stream().filter(other).count() > cells.size()) {
      throw layout.refuse(
          "has no header, and %s, with cells such as %s, does not look like topics. Give the file a header in which the topics are called topics."
              .formatted(layout.describe(column), quote(cells.get(0))));
    }
  }

  private static int named(Layout layout, ColumnRole role, int id) {
    List<String> names = new ArrayList<>(layout.names());
    names.set(id, "");
    List<Integer> candidates = new ArrayList<>(role.candidates(names));
    if (candidates.size() == 1 && layout.field(candidates.get(0)).kind() == Column.Kind.RECORD) {
      String name = names.get(candidates.get(0)) + ".name";
      return names.indexOf(name); // A list of objects such as {"id": 16, "name": "Animation"}.
    }
    if (candidates.size() > 1 && role == ColumnRole.TOPICS) {
      throw layout.refuse(
          "has several columns that could be the topics: %s. Keep that name for one of them."
              .formatted(layout.describe(candidates)));
    }
    return candidates.isEmpty() ? ABSENT : candidates.get(0);
  }

  String describe(Layout layout) {
    return layout.file()
        + ": "
        + (layout.hasHeader() ? "" : "no header; ")
        + ("item is " + layout.describe(id))
        + (title == ABSENT ? "" : ", title is " + layout.describe(title))
        + (topics == ABSENT ? "" : ", topics are " + layout.describe(topics))
        + (flags.isEmpty() ? "" : ", topics are the flags in " + layout.describe(flags))
        + ".";
  }
}
