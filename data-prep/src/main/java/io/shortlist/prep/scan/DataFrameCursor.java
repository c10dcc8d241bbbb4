package io.shortlist.prep.scan;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.format.RecordCursor;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.SparkValues;
import io.shortlist.prep.table.Values;
import java.util.Iterator;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Rows of a DataFrame. */
final class DataFrameCursor extends RecordCursor {
  private final StructField[] fields;
  private final Iterator<Row> rows;
  private Row row = RowFactory.create();
  private long line;

  DataFrameCursor(String name, StructType schema, ReadOptions options, Iterator<Row> rows) {
    super(name, schema, options);
    this.fields = schema.fields();
    this.rows = rows;
  }

  @Override
  protected boolean advance() {
    if (!rows.hasNext()) {
      return false;
    }
    row = rows.next();
    line++;
    return true;
  }

  @Override
  protected JsonNode read(int field) {
    return row.isNullAt(field) && Schemas.hasKeysLeftOut(fields[field])
        ? Values.NODES.missingNode()
        : SparkValues.node(row.get(field), fields[field].dataType());
  }

  @Override
  protected boolean mayLackKey(Column column) {
    return column.path().isEmpty();
  }

  @Override
  protected long position() {
    return line;
  }

  @Override
  public void close() {
    // Spark closes the source of the rows.
  }
}
