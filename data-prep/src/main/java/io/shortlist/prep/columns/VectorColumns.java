package io.shortlist.prep.columns;

import static io.shortlist.prep.table.Layout.ABSENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import io.shortlist.prep.table.VectorText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which columns of a table of embeddings hold the id and the vector.
 *
 * @param id absent if the rows have no ids
 * @param vector one column that holds the whole vector, or a column for each dimension
 */
public record VectorColumns(int id, List<Integer> vector, boolean isWhole) {
  private static final Set<String> NOT_DIMENSIONS = Set.of("weight", "time", "position");

  /**
   * By their names, or else as the only ones of their kind.
   *
   * @param role ITEM or REQUEST
   * @param first the first row's value in each column
   */
  public static VectorColumns of(
      Layout layout, ColumnRole role, ReadOptions options, IntFunction<JsonNode> first) {
    List<Integer> own = layout.columns(Column.Place.OWN);
    List<Integer> lists = own.stream().filter(column -> isVector(first.apply(column))).toList();
    List<Integer> others = own.stream().filter(column -> !lists.contains(column)).toList();
    if (lists.isEmpty() && !options.columns.containsKey(ColumnRole.EMBEDDING)) {
      return ofDimensions(layout, role, options, first);
    }
    List<Integer> named = named(layout, ColumnRole.EMBEDDING, own);
    int vector = choose(layout, ColumnRole.EMBEDDING, options, named.isEmpty() ? lists : named);
    if (vector == ABSENT) {
      throw layout.refuse("must have a vector. Name its column with --embedding-column.");
    }
    return new VectorColumns(id(layout, role, options, others, first), List.of(vector), true);
  }

  private static boolean isVector(JsonNode value) {
    return value.isTextual()
        ? VectorText.isVector(value.asText())
        : (value instanceof ObjectNode object ? Values.unwrapVector(object) : value).isArray();
  }

  private static boolean isNumber(JsonNode value) {
    return value.isNumber() || VectorText.isNumber(value.asText().replace(',', '.'));
  }

  private static VectorColumns ofDimensions(
      Layout layout, ColumnRole role, ReadOptions options, IntFunction<JsonNode> first) {
    List<Integer> own = layout.columns(Column.Place.OWN);
    List<Integer> numbers = new ArrayList<>(own);
    numbers.removeIf(column -> !isNumber(first.apply(column)));
    if (layout.hasHeader()) {
      numbers.removeIf(column -> isOtherNumber(layout.field(column).name(), role));
      numbers.retainAll(counted(layout, numbers));
    } else if (numbers.contains(0)
        && !options.columns.containsKey(role)
        && startsWithIds(layout, role)) {
      numbers.remove((Integer) 0);
    }
    int id =
        id(
            layout,
            role,
            options,
            own.stream().filter(column -> !numbers.contains(column)).toList(),
            first);
    numbers.remove((Integer) id);
    if (numbers.size() < 2) {
      throw layout.refuse(
          "has no vectors: neither a list of numbers in one column, nor a column for each dimension. If it is a log, pass it as --log.");
    }
    return new VectorColumns(id, numbers, false);
  }

  private static boolean isOtherNumber(String name, ColumnRole role) {
    return NOT_DIMENSIONS.contains(name)
        || ColumnFinder.isIndex(name)
        || TableKind.namesAnId(name)
        || Stream.of(role, ColumnRole.ID).anyMatch(known -> known.matches(name))
        || Stream.of(ColumnRole.REQUEST, ColumnRole.ITEM, ColumnRole.SCORE, ColumnRole.TIME)
            .anyMatch(known -> known.matchesStrongly(name));
  }

  /** The largest family of names such as dim_0, dim_1; all of the columns if there is none. */
  private static List<Integer> counted(Layout layout, List<Integer> columns) {
    return columns.stream()
        .filter(column -> layout.field(column).name().matches(".*\\d"))
        .collect(
            Collectors.groupingBy(
                column -> layout.field(column).name().replaceFirst("\\d+$", ""),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .filter(family -> family.size() > 1)
        .max(Comparator.comparingInt(List::size))
        .orElse(columns);
  }

  /** Whether the first column of a table of nothing but numbers holds ids. */
  private static boolean startsWithIds(Layout layout, ColumnRole role) {
    Predicate<Integer> whole =
        column -> layout.values(column).stream().allMatch(cell -> cell.matches("\\d+"));
    if (!whole.test(0) || Set.copyOf(layout.values(0)).size() < layout.values(0).size()) {
      return false;
    } else if (layout.columns(Column.Place.OWN).stream().allMatch(whole)) {
      throw layout.refuse(
          "has no header, and its first column could be ids or a dimension. Say which with %s 1 or %s none."
              .formatted(role.option(), role.option()));
    }
    return true;
  }

  private static int id(
      Layout layout,
      ColumnRole role,
      ReadOptions options,
      List<Integer> others,
      IntFunction<JsonNode> first) {
    List<Integer> rest = new ArrayList<>(others);
    rest.removeIf(column -> NOT_DIMENSIONS.contains(layout.field(column).name()));
    List<Integer> unindexed =
        rest.stream().filter(column -> !ColumnFinder.isIndex(layout.field(column).name())).toList();
    return choose(
        layout,
        role,
        options,
        Stream.of(
                named(layout, role, others),
                named(layout, ColumnRole.ID, others),
                unindexed.stream().filter(column -> !isNumber(first.apply(column))).toList(),
                unindexed,
                rest)
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of()));
  }

  private static List<Integer> named(Layout layout, ColumnRole role, List<Integer> columns) {
    List<String> names = columns.stream().map(column -> layout.field(column).name()).toList();
    return role.candidates(names).stream().map(columns::get).toList();
  }

  private static int choose(
      Layout layout, ColumnRole role, ReadOptions options, List<Integer> candidates) {
    String stated = options.columns.get(role);
    if (stated != null) {
      return layout.find(role.option(), stated);
    } else if (candidates.size() > 1) {
      throw layout.refuse(
          "has several columns that could be the %s: %s. Choose one with %s."
              .formatted(
                  role == ColumnRole.EMBEDDING ? "vector" : "id",
                  layout.describe(candidates),
                  role.option()));
    }
    return candidates.isEmpty() ? ABSENT : candidates.get(0);
  }

  public String describe(Layout layout) {
    return (id == ABSENT ? "the rows have no ids" : "the id is " + layout.describe(id))
        + (isWhole
            ? ", the vector is " + layout.describe(vector.get(0))
            : ", the vector is the %d columns from %s to %s"
                .formatted(
                    vector.size(),
                    layout.describe(vector.get(0)),
                    layout.describe(vector.get(vector.size() - 1))))
        + ".";
  }
}
