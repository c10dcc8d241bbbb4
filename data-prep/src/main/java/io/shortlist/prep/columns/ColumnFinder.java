package io.shortlist.prep.columns;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.table.Choices;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gives each role at most one column, and each column at most one role. */
final class ColumnFinder {
  final Layout layout;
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

  void withdraw(ColumnRole role) {
    found.remove(role);
  }

  /** The free columns whose names fit a role. The file's own come before its folders'. */
  List<Integer> candidates(ColumnRole named) {
    List<Integer> free = new ArrayList<>(free());
    free.removeIf(
        column ->
            named == ColumnRole.REQUEST
                && named.matches(layout.field(column).name())
                && holdsMany(column));
    List<Integer> all = among(named, free);
    List<Integer> own =
        all.stream().filter(column -> layout.field(column).place() == Column.Place.OWN).toList();
    return own.isEmpty() ? all : own;
  }

  /** A list is no request, even under a name such as "basket". */
  private boolean holdsMany(int column) {
    Column field = layout.field(column);
    List<Integer> inner = freeNested(field.name() + ".");
    return field.kind() == Column.Kind.RECORD
        ? !inner.isEmpty()
            && inner.stream().allMatch(at -> layout.field(at).kind() == Column.Kind.LIST)
        : LogColumns.holdsLists(layout, column);
  }

  /** Those of the columns whose names, or the last parts of them, fit a role. */
  List<Integer> among(ColumnRole named, List<Integer> columns) {
    List<String> names = columns.stream().map(column -> layout.field(column).lastName()).toList();
    return named.candidates(names).stream().map(columns::get).toList();
  }

  /** Fills the role with the one column whose name fits {@code named}, and asks if several do. */
  void byName(ColumnRole role, ColumnRole named) {
    choose(role, named, isOpen(role) ? candidates(named) : List.of());
  }

  void choose(ColumnRole role, ColumnRole named, List<Integer> candidates) {
    if (candidates.size() > 1) {
      boolean weight =
          role == ColumnRole.SCORE
              && candidates.stream()
                  .anyMatch(column -> Layout.isSameName(layout.field(column).name(), "weight"));
      throw layout.refuse(
          "has several columns that could be the %s: %s. Choose one with %s%s."
              .formatted(
                  Choices.label(named),
                  layout.describe(candidates),
                  role.option(),
                  weight
                      ? ", or pass --weight-column weight if that is how much a request counts"
                      : ""));
    }
    candidates.forEach(column -> offer(role, column));
  }

  /** The top-level columns without a role, apart from a nameless one such as a row index. */
  List<Integer> free() {
    return layout.columns().stream()
        .filter(
            column ->
                !found.containsValue(column) && layout.field(column).place() != Column.Place.NESTED)
        .filter(column -> !layout.hasHeader() || !isIndex(layout.field(column).name()))
        .toList();
  }

  /** The same without those that folders give. */
  List<Integer> freeOwn() {
    return free().stream()
        .filter(column -> layout.field(column).place() == Column.Place.OWN)
        .toList();
  }

  /** The nested columns without a role that hold no further ones, and whose names start so. */
  List<Integer> freeNested(String prefix) {
    return layout.columns(Column.Place.NESTED).stream()
        .filter(
            column ->
                !found.containsValue(column) && layout.field(column).kind() != Column.Kind.RECORD)
        .filter(column -> layout.field(column).name().startsWith(prefix))
        .toList();
  }

  static boolean isIndex(String name) {
    return name.isEmpty() || name.equals("Unnamed: 0") || name.equals("__index_level_0__");
  }
}
