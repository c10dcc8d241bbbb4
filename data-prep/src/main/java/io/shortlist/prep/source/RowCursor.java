package io.shortlist.prep.source;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.cell.Values;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Rows of a DataFrame. They may have more fields than the schema, to tell where they are from. */
public final class RowCursor implements Cursor {
  private final Iterator<Row> rows;
  private final StructField[] fields;
  private final Layout layout;
  private final ToLongFunction<Row> locator;
  private final Cells cells = new Cells();
  private Row row = RowFactory.create();
  private long line;

  /** The locator is called once for each row, in order. */
  public RowCursor(
      String name, StructType schema, Iterator<Row> rows, ToLongFunction<Row> locator) {
    this.rows = rows;
    this.fields = schema.fields();
    this.layout = Layout.named(name, List.of(schema.fieldNames()));
    this.locator = locator;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean next() {
    if (!rows.hasNext()) {
      return false;
    }
    row = rows.next();
    line = locator.applyAsLong(row);
    return true;
  }

  @Override
  public Cells cells() {
    cells.clear();
    for (int field = 0; field < fields.length; field++) {
      cells.add(Values.text(value(field)));
    }
    return cells;
  }

  @Override
  public boolean isId(int column) {
    return Values.isId(value(column));
  }

  private JsonNode value(int field) {
    return Values.node(row.get(field), fields[field].dataType());
  }

  @Override
  public JsonNode document() {
    return Values.object(row, fields);
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public String raw() {
    return document().toString();
  }

  @Override
  public void close() {
    // Spark closes the source of the rows.
  }
}
