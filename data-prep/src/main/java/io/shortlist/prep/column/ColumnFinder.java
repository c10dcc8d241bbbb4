package io.shortlist.prep.column;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gives each role at most one column, and each column at most one role. */
final class ColumnFinder {
  private final Layout layout;
  private final Map<ColumnRole, Integer> found = new EnumMap<>(ColumnRole.class);

  /** Starts from the columns that the user named. */
  ColumnFinder(Layout layout, ReadOptions options) {
    this.layout = layout;
    options.columns.forEach(
        (role, name) -> {
          int column = layout.find(role.option(), name);
          if (column != ABSENT && found.containsValue(column)) {
            throw layout.refuse(
                "cannot use %s for two things. Check %s."
                    .formatted(layout.describe(column), role.option()));
          }
          found.put(role, column);
        });
  }

  boolean isOpen(ColumnRole role) {
    return !found.containsKey(role);
  }

  int column(ColumnRole role) {
    return found.getOrDefault(role, ABSENT);
  }

  /** Gives the role this column, unless either is spoken for. */
  void offer(ColumnRole role, int column) {
    if (isOpen(role) && column < layout.width() && !found.containsValue(column)) {
      found.put(role, column);
    }
  }

  /** The free columns whose names fit a role. */
  List<Integer> candidates(ColumnRole named) {
    List<String> names = new ArrayList<>(layout.names());
    found.values().stream().filter(column -> column != ABSENT).forEach(used -> names.set(used, ""));
    return named.candidates(names);
  }

  /** Fills the role with the one column whose name fits {@code named}, and asks if several do. */
  void byName(ColumnRole role, ColumnRole named) {
    List<Integer> candidates = isOpen(role) ? candidates(named) : List.of();
    if (candidates.size() > 1) {
      throw layout.refuse(
          "has several columns that could be the %s: %s. Choose one with %s."
              .formatted(
                  named.name().toLowerCase(Locale.ROOT),
                  layout.describe(candidates),
                  role.option()));
    }
    candidates.forEach(column -> offer(role, column));
  }

  /** The columns without a role, apart from a nameless one such as a row index. */
  List<Integer> free() {
    return layout.columns().stream()
        .filter(column -> !found.containsValue(column))
        .filter(column -> !layout.hasHeader() || !layout.names().get(column).isEmpty())
        .toList();
  }
}
