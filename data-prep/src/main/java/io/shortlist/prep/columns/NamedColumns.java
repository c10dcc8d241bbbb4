package io.shortlist.prep.columns;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the columns of a log by their names. */
final class NamedColumns {
  private final ColumnFinder finder;
  private final Layout layout;

  NamedColumns(ColumnFinder finder) {
    this.finder = finder;
    this.layout = finder.layout;
  }

  void find(boolean needsTime) {
    if (finder.isOpen(ColumnRole.ITEM) && WideTable.looksLikeOne(layout)) {
      throw layout.refuse(
          "looks like a matrix, and not like a row for each (request, item). %s Otherwise name its columns with --request-column and --item-column."
              .formatted(Readings.MATRIX));
    }
    finder.byName(ColumnRole.REQUEST, ColumnRole.REQUEST);
    finder.byName(ColumnRole.ITEM, ColumnRole.ITEM);
    finder.byName(ColumnRole.SCORE, ColumnRole.SCORE);
    if (needsTime || finder.candidates(ColumnRole.TIME).size() == 1) {
      finder.byName(ColumnRole.TIME, ColumnRole.TIME);
    }
    descend(ColumnRole.ITEM);
    descend(ColumnRole.REQUEST);
    takeLeftOver();
    int item = finder.column(ColumnRole.ITEM);
    if (item != ABSENT) {
      List<Integer> siblings = siblings(item);
      finder.choose(
          ColumnRole.SCORE,
          ColumnRole.SCORE,
          finder.isOpen(ColumnRole.SCORE) ? finder.among(ColumnRole.SCORE, siblings) : List.of());
      finder.choose(
          ColumnRole.TIME,
          ColumnRole.TIME,
          needsTime && finder.isOpen(ColumnRole.TIME)
              ? finder.among(ColumnRole.TIME, siblings)
              : List.of());
      findTitle(item, siblings.isEmpty() ? finder.freeOwn() : siblings);
    }
  }

  /** An id that no top-level column has may be nested, as user.id or event.item_id is. */
  private void descend(ColumnRole role) {
    int column = finder.column(role);
    boolean record = column != ABSENT && layout.field(column).kind() == Column.Kind.RECORD;
    if (!record && !finder.isOpen(role)) {
      return;
    }
    String prefix = record ? layout.field(column).name() + "." : "";
    List<Integer> nested = finder.freeNested(prefix);
    List<Integer> named = new ArrayList<>(finder.among(role, nested));
    named.removeIf(at -> !role.matchesStrongly(layout.field(at).lastName()));
    for (int at : named.isEmpty() ? finder.among(ColumnRole.ID, nested) : List.<Integer>of()) {
      String[] parts = layout.field(at).name().split("\\.");
      if (role.matches(parts[parts.length - 2])
          || layout.field(at).name().equals(prefix + layout.field(at).lastName())) {
        named.add(at);
      }
    }
    if (record && named.isEmpty()) {
      throw layout.refuse(
          "has objects in %s, and not ids. Name the id with %s: %s."
              .formatted(
                  layout.describe(column),
                  role.option(),
                  nested.isEmpty()
                      ? "the column, a dot and the key"
                      : "one of " + layout.describe(nested)));
    }
    finder.withdraw(role);
    finder.choose(role, role, named);
  }

  /** With one id known and one column left, that is the other id, unless its name is against it. */
  private void takeLeftOver() {
    List<Integer> own = new ArrayList<>(finder.freeOwn());
    own.removeIf(
        column ->
            Arrays.asList(NameHints.RANK, NameHints.DISTANCE)
                .contains(NameHints.of(layout.field(column).name())));
    List<Integer> free = own.isEmpty() ? finder.free() : own;
    boolean needsItem = finder.isOpen(ColumnRole.ITEM);
    if (free.size() != 1 || finder.isOpen(ColumnRole.REQUEST) == needsItem) {
      return;
    }
    Column left = layout.field(free.get(0));
    boolean idLike = ColumnRole.plain(left.name()).matches(".*(id|code|key|no)");
    boolean listed =
        !needsItem
            && finder.column(ColumnRole.ITEM) != ABSENT
            && layout.field(finder.column(ColumnRole.ITEM)).kind() == Column.Kind.LIST;
    if (idLike || (!listed && NameHints.of(left.name()) == null)) {
      ColumnRole role = needsItem ? ColumnRole.ITEM : ColumnRole.REQUEST;
      finder.offer(role, free.get(0));
      descend(role);
    }
  }

  private List<Integer> siblings(int item) {
    Column column = layout.field(item);
    String parent = column.name().substring(0, column.name().length() - column.lastName().length());
    return parent.isEmpty() ? List.of() : finder.freeNested(parent);
  }

  /** A name that speaks of the item, as product_name does, comes before a bare "name". */
  private void findTitle(int item, List<Integer> free) {
    String stem = ColumnRole.plain(layout.field(item).lastName());
    Comparator<Integer> specificFirst =
        Comparator.comparing(
            at ->
                !ColumnRole.ITEM.matchesStrongly(
                    plain(at).replaceFirst("(name|title|description)$", "")));
    free.stream()
        .filter(
            at ->
                layout.field(at).kind() != Column.Kind.NUMBER
                    && layout.field(at).kind() != Column.Kind.RECORD)
        .filter(
            at ->
                (ColumnRole.TITLE.matches(plain(at)) && !plain(at).startsWith("label"))
                    || stem.equals(plain(at) + "id")
                    || (plain(at).endsWith("description") && ColumnRole.ITEM.matches(plain(at))))
        .min(
            Comparator.comparing((Integer at) -> plain(at).endsWith("description"))
                .thenComparing(at -> !plain(at).startsWith(stem.replaceFirst("id$", "")))
                .thenComparing(specificFirst)
                .thenComparing(at -> plain(at).equals("name")))
        .ifPresent(at -> finder.offer(ColumnRole.TITLE, at));
  }

  private String plain(int column) {
    return ColumnRole.plain(layout.field(column).lastName());
  }

  /**
   * A position that counts through each query's rows is a rank. A click's or a playlist's is none.
   */
  private boolean ranksResults(int position) {
    int request = finder.column(ColumnRole.REQUEST);
    RowSample rows = new RowSample();
    for (List<String> row :
        plain(request).matches("(query|qid|question|search).*")
            ? layout.sample()
            : List.<List<String>>of()) {
      if (row.size() > Math.max(request, position) && row.get(position).matches("\\d{1,9}")) {
        rows.add(row.get(request), "", Integer.parseInt(row.get(position)));
      }
    }
    return rows.rankEvidence() >= 3;
  }

  /** Without a score, a rank or a distance is more likely the measure of a row than a detail. */
  void refuseIgnoredMeasure() {
    Readings readings =
        new Readings(layout, finder.column(ColumnRole.REQUEST), finder.column(ColumnRole.ITEM));
    for (int column : finder.freeOwn()) {
      NameHints hint = NameHints.of(layout.field(column).name());
      hint = hint == NameHints.POSITION && ranksResults(column) ? NameHints.RANK : hint;
      if ((hint == NameHints.RANK || hint == NameHints.DISTANCE)
          && layout.field(column).kind() != Column.Kind.RECORD) {
        throw layout.refuse(
            "has no score, but %s looks like %s, where lower is better. %s"
                .formatted(
                    layout.describe(column),
                    hint.words,
                    readings.ofLowerBetter(
                        column, hint == NameHints.RANK, layout.values(column).contains("0"))));
      }
    }
  }
}
