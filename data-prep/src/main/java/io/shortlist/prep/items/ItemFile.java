package io.shortlist.prep.items;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.CsvCells;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Collects the rows of item files. An item on several rows has the topics of all of them. */
public final class ItemFile {
  public final List<String> ids = new ArrayList<>();
  public final Map<String, String> titles = new HashMap<>();
  public final Map<String, String> topics = new HashMap<>();
  public final List<String> notes = new ArrayList<>();

  private final ItemCosts costs = new ItemCosts();
  private final boolean keepsTopics;

  public ItemFile(boolean keepsTopics) {
    this.keepsTopics = keepsTopics;
  }

  /** Without a header, the columns are the id, the title and the topics. */
  public Consumer<Cursor> reader(Layout layout) {
    int id = idColumn(layout);
    boolean onlyTopics =
        !layout.hasHeader()
            && layout.width() == 2
            && (keepsTopics || layout.values(1).stream().anyMatch(cell -> cell.contains("|")));
    int title = onlyTopics ? ABSENT : column(layout, ColumnRole.TITLE, id, 1);
    int topic = keepsTopics ? column(layout, ColumnRole.TOPICS, id, onlyTopics ? 1 : 2) : ABSENT;
    String note =
        layout.file()
            + ": "
            + (layout.hasHeader() ? "" : "no header; ")
            + ("item is " + layout.describe(id))
            + (title == ABSENT ? "" : ", title is " + layout.describe(title))
            + (topic == ABSENT ? "" : ", topics are " + layout.describe(topic))
            + ".";
    if (notes.isEmpty() && (layout.width() > 1 || !layout.hasHeader())) {
      notes.add(note);
    }
    BiConsumer<Cursor, String> cost = costs.reader(layout, id);
    return row -> {
      Cells cells = row.cells();
      String item = id(row, cells, id);
      ids.add(item);
      cost.accept(row, item);
      if (title != ABSENT && !cells.isEmpty(title)) {
        titles.merge(item, text(row, cells, title), (a, b) -> a.compareTo(b) <= 0 ? a : b);
      }
      if (topic != ABSENT && !cells.isEmpty(topic)) {
        topics.merge(item, cells.text(topic), (a, b) -> a + "|" + b);
      }
    };
  }

  /** Adds another file's items, with its titles and topics where this one has none. */
  public void fallBackOn(ItemFile other) {
    ids.addAll(other.ids);
    other.titles.forEach(titles::putIfAbsent);
    other.topics.forEach(topics::putIfAbsent);
    other.costs.byItem.forEach(costs.byItem::putIfAbsent);
    costs.found |= other.costs.found;
  }

  /** The items' costs; none at all if one of them cannot be read. */
  public Map<String, Double> costs() {
    return costs.fault == null ? costs.byItem : Map.of();
  }

  /** Refuses an item file that does not give sound costs. */
  public void requireCosts() {
    if (costs.fault != null) {
      throw new BadInputException(costs.fault);
    }
    if (!costs.found) {
      throw new BadInputException(
          "--budget needs --items with a header and a column named cost, as in item,cost.");
    }
  }

  private static int column(Layout layout, ColumnRole role, int id, int place) {
    if (!layout.hasHeader()) {
      return place < layout.width() ? place : ABSENT;
    }
    List<String> names = new ArrayList<>(layout.names());
    names.set(id, "");
    List<Integer> candidates = role.candidates(names);
    if (candidates.size() > 1 && role == ColumnRole.TOPICS) {
      throw layout.refuse(
          "has several columns that could be the topics: %s. Keep that name for one of them."
              .formatted(layout.describe(candidates)));
    }
    return candidates.isEmpty() ? ABSENT : candidates.get(0);
  }

  /**
   * The column "item"; else the first, unless it is plainly something else and another is an id.
   */
  public static int idColumn(Layout layout) {
    if (layout.width() == 0) {
      throw layout.refuse("has no columns. Give each row an \"item\".");
    }
    List<String> names = layout.names();
    for (int column = 0; column < names.size(); column++) {
      if (names.get(column).equalsIgnoreCase("item")) {
        return column;
      }
    }
    List<Integer> candidates = new ArrayList<>(ColumnRole.ITEM.candidates(names));
    candidates.removeIf(column -> ColumnRole.TITLE.candidates(names).contains(column));
    candidates.addAll(ColumnRole.ID.candidates(names));
    if (candidates.isEmpty() || candidates.contains(0)) {
      return names.size() > 1 && names.get(0).isEmpty() ? 1 : 0;
    }
    boolean firstIsOther =
        layout.delimiter() == null
            || names.get(0).isEmpty()
            || names.get(0).equalsIgnoreCase("rank")
            || List.of(
                    ColumnRole.TITLE,
                    ColumnRole.TOPICS,
                    ColumnRole.GROUP,
                    ColumnRole.LIMIT,
                    ColumnRole.SCORE,
                    ColumnRole.COST)
                .stream()
                .anyMatch(role -> role.matches(names.get(0)));
    return firstIsOther ? candidates.get(0) : 0;
  }

  /** The id in a cell. */
  public static String id(Cursor row, Cells cells, int column) {
    if (cells.isEmpty(column)) {
      throw new BadRowException("the item is empty");
    }
    if (!row.isId(column)) {
      throw new BadRowException(
          "the item "
              + BadRowException.quote(cells.text(column))
              + " is not a text or a whole number");
    }
    return text(row, cells, column);
  }

  /** Delimited text may be a catalog.csv of ours, whose cells are guarded for spreadsheets. */
  private static String text(Cursor row, Cells cells, int column) {
    String text = cells.text(column);
    return row.layout().delimiter() == null ? text : CsvCells.unguard(text);
  }
}
