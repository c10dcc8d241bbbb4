package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Typed rows, of any format. A format gives its schema and each row's fields, and all that makes
 * cells of them is here. Only the selected fields are fetched, and plain ones make no object.
 */
public abstract class RecordCursor implements Cursor {
  private static final int MOST_AHEAD = 1000;

  /** A row that was read before its turn. */
  private record Held(JsonNode[] fields, long line, String raw, @Nullable BadRowException fault) {}

  private final StructType schema;
  private final Layout layout;
  private final Column[] columns;
  private final Cells cells = new Cells();
  private final @Nullable JsonNode[] values;
  private final boolean[] used;
  private final boolean[] ids;
  private final Deque<Held> ahead = new ArrayDeque<>();
  private @Nullable Held held;
  private boolean ended;
  private boolean metOtherEncoding;

  protected RecordCursor(String file, StructType schema, ReadOptions options) {
    this.schema = schema;
    layout = NestedColumns.layout(file, schema, options);
    columns = layout.fields().toArray(Column[]::new);
    values = new JsonNode[columns.length];
    used = new boolean[columns.length];
    ids = new boolean[columns.length];
    Arrays.fill(used, true);
    Arrays.fill(ids, true);
  }

  protected RecordCursor(FileProbe file, StructType schema) {
    this(file.file.name(), schema, file.options);
  }

  /** Moves the format's reader to its next row. */
  protected abstract boolean advance() throws IOException;

  /** The value of a top-level field in the reader's row. */
  protected abstract JsonNode read(int field);

  /** The number or line of the reader's row. */
  protected abstract long position();

  /** Adds a top-level field as a cell if that can be done directly, and tells whether it could. */
  protected boolean addPlain(int field, Cells row, boolean isId) {
    return false;
  }

  /** The reader's row as it stands in the input. */
  protected String rowText() {
    return selectedFields(this::read).toString();
  }

  /** Whether a row can lack this column's key, which is then something else than a null. */
  protected boolean mayLackKey(Column column) {
    return false;
  }

  /** Whether a selected column lies in this top-level field. */
  protected final boolean isUsed(int field) {
    return IntStream.range(0, columns.length)
        .anyMatch(at -> used[at] && columns[at].field() == field);
  }

  public final StructType schema() {
    return schema;
  }

  /** The value of a selected top-level field in the current row. */
  public final JsonNode field(int field) {
    if (held != null && held.fault != null) {
      throw held.fault;
    }
    return held == null ? read(field) : held.fields[field];
  }

  @Override
  public final Layout layout() {
    return layout;
  }

  @Override
  public final boolean next() throws IOException {
    held = ahead.poll();
    return held != null || (!ended && advance());
  }

  @Override
  public final void select(Collection<Integer> idColumns, Collection<Integer> valueColumns) {
    Set<Integer> others = new HashSet<>(valueColumns);
    Set<Integer> exact = new HashSet<>(idColumns);
    for (int column = 0; column < columns.length; column++) {
      ids[column] = exact.contains(column);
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
      } else if (held == null
          && column.place() == Column.Place.OWN
          && addPlain(at, cells, ids[at])) {
        values[at] = null;
      } else {
        JsonNode value = Values.at(field(column.field()), column.path());
        values[at] = value.isMissingNode() && !mayLackKey(column) ? Values.NODES.nullNode() : value;
        metOtherEncoding |= Values.wasNotUtf8(value);
        Values.add(cells, value, ids[at]);
      }
    }
    return cells;
  }

  @Override
  public final @Nullable JsonNode value(int column) {
    return values[column];
  }

  @Override
  public final List<String> upcoming(int column) {
    held = held == null ? hold() : held;
    while (ahead.size() < MOST_AHEAD && !ended) {
      ended = !Uncheck.get(this::advance);
      if (!ended) {
        ahead.add(hold());
      }
    }
    return Stream.concat(Stream.of(held), ahead.stream())
        .filter(row -> row.fault == null)
        .map(row -> Values.at(row.fields[columns[column].field()], columns[column].path()))
        .map(Values::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private Held hold() {
    JsonNode[] fields = new JsonNode[schema.size()];
    try {
      Arrays.setAll(fields, field -> isUsed(field) ? read(field) : Values.NODES.nullNode());
      return new Held(fields, position(), rowText(), null);
    } catch (BadRowException e) {
      return new Held(fields, position(), rowText(), e);
    }
  }

  @Override
  public JsonNode document() {
    return selectedFields(this::field);
  }

  /** Without those that are null. */
  private ObjectNode selectedFields(IntFunction<JsonNode> fields) {
    ObjectNode row = Values.NODES.objectNode();
    for (int at = 0; at < columns.length; at++) {
      if (used[at]) {
        JsonNode value = fields.apply(columns[at].field());
        if (!value.isNull() && !value.isMissingNode()) {
          row.set(columns[columns[at].field()].name(), value);
        }
      }
    }
    return row;
  }

  @Override
  public final long line() {
    return held == null ? position() : held.line;
  }

  @Override
  public final String raw() {
    return held == null ? rowText() : held.raw;
  }

  @Override
  public List<String> notes() {
    return metOtherEncoding
        ? List.of("text that is not UTF-8 was read as Windows-1252.")
        : List.of();
  }
}
