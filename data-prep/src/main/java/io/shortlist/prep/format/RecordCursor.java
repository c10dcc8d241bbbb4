package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of typed fields. Only the selected ones are fetched, and plain ones make no object. */
public abstract class RecordCursor implements Cursor {
  private final Layout layout;
  private final Column[] columns;
  private final Cells cells = new Cells();
  private final @Nullable JsonNode[] values;
  private final boolean[] used;
  private final boolean[] ids;

  protected RecordCursor(Layout layout) {
    this.layout = layout;
    columns = layout.fields().toArray(Column[]::new);
    values = new JsonNode[columns.length];
    used = new boolean[columns.length];
    ids = new boolean[columns.length];
    Arrays.fill(used, true);
    Arrays.fill(ids, true);
  }

  /** The value of a top-level field in the current row. */
  protected abstract JsonNode field(int index);

  /** Adds a top-level field as a cell if that can be done directly, and tells whether it could. */
  protected boolean addPlain(int index, Cells row, boolean isId) {
    return false;
  }

  /** Whether a selected column lies in this top-level field. */
  protected final boolean isUsed(int field) {
    return IntStream.range(0, columns.length)
        .anyMatch(at -> used[at] && columns[at].field() == field);
  }

  @Override
  public final Layout layout() {
    return layout;
  }

  @Override
  public final void select(Collection<Integer> idColumns, Collection<Integer> valueColumns) {
    Set<Integer> others = new HashSet<>(valueColumns);
    for (int column = 0; column < columns.length; column++) {
      ids[column] = idColumns.contains(column);
      used[column] = ids[column] || others.contains(column);
    }
  }

  @Override
  public final Cells cells() {
    cells.clear();
    for (int at = 0; at < columns.length; at++) {
      Column column = columns[at];
      if (!used[at]) {
        cells.reserve(0);
      } else if (column.place() == Column.Place.OWN && addPlain(at, cells, ids[at])) {
        values[at] = null;
      } else {
        JsonNode value = Values.at(field(column.field()), column.path());
        values[at] = value;
        cells.add(Values.text(value));
      }
    }
    return cells;
  }

  @Override
  public final @Nullable JsonNode value(int column) {
    return values[column];
  }

  /** The selected fields, without those that are null. */
  @Override
  public JsonNode document() {
    ObjectNode row = Values.NODES.objectNode();
    for (int at = 0; at < columns.length; at++) {
      if (used[at]) {
        JsonNode value = field(columns[at].field());
        if (!value.isNull() && !value.isMissingNode()) {
          row.set(columns[columns[at].field()].name(), value);
        }
      }
    }
    return row;
  }

  @Override
  public String raw() {
    return document().toString();
  }
}
