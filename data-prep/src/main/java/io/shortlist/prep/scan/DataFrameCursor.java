package io.shortlist.prep.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.format.NestedColumns;
import io.shortlist.prep.format.RecordCursor;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Values;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Rows of a DataFrame. */
final class DataFrameCursor extends RecordCursor {

  private final DataType[] types;
  private final Iterator<Row> rows;
  private Row row = RowFactory.create();
  private long line;

  DataFrameCursor(Layout layout, StructType schema, Iterator<Row> rows) {
    super(layout);
    this.types = Stream.of(schema.fields()).map(StructField::dataType).toArray(DataType[]::new);
    this.rows = rows;
  }

  static Layout layout(String name, StructType schema, ReadOptions options) {
    List<JsonNode> examples =
        Stream.of(schema.fields()).map(field -> example(field.dataType())).toList();
    return Layout.of(
        name, NestedColumns.of(List.of(schema.fieldNames()), examples, options.columns.values()));
  }

  private static JsonNode example(DataType type) {
    if (type instanceof StructType struct) {
      ObjectNode object = Values.NODES.objectNode();
      Stream.of(struct.fields())
          .forEach(field -> object.set(field.name(), example(field.dataType())));
      return object;
    } else if (type instanceof ArrayType array) {
      return Values.NODES.arrayNode().add(example(array.elementType()));
    } else if (type instanceof MapType) {
      return Values.NODES.objectNode();
    }
    return type instanceof NumericType || type.equals(DataTypes.BooleanType)
        ? Values.NODES.numberNode(0)
        : Values.NODES.textNode("");
  }

  @Override
  public boolean next() {
    if (!rows.hasNext()) {
      return false;
    }
    row = rows.next();
    line++;
    return true;
  }

  @Override
  protected boolean addPlain(int index, Cells cells, boolean isId) {
    Object value = row.get(index);
    if (value == null) {
      cells.reserve(0);
    } else if (value instanceof String text) {
      cells.add(text);
    } else if (value instanceof Long || value instanceof Integer) {
      cells.addWhole(((Number) value).longValue());
    } else if (value instanceof Double || value instanceof Float) {
      return Values.addNumber(cells, ((Number) value).doubleValue(), value instanceof Float, isId);
    } else if (isTime(types[index]) && !isId) {
      cells.addTime(instant(value).toEpochMilli());
    } else {
      return false;
    }
    return true;
  }

  private static boolean isTime(DataType type) {
    return type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType);
  }

  /** A time without a zone is taken as UTC. */
  private static Instant instant(Object time) {
    if (time instanceof LocalDateTime local) {
      return local.toInstant(ZoneOffset.UTC);
    }
    return time instanceof Timestamp stamp ? stamp.toInstant() : (Instant) time;
  }

  @Override
  protected JsonNode field(int index) {
    return node(row.get(index), types[index]);
  }

  /** A row's own methods turn Scala's collections into Java's under every version of Scala. */
  private static JsonNode node(@Nullable Object value, DataType type) {
    if (value == null) {
      return Values.NODES.nullNode();
    } else if (type instanceof StructType struct) {
      ObjectNode object = Values.NODES.objectNode();
      for (int field = 0; field < struct.size(); field++) {
        Object inner = ((Row) value).get(field);
        if (inner != null) {
          object.set(struct.fields()[field].name(), node(inner, struct.fields()[field].dataType()));
        }
      }
      return Values.unwrapVector(object);
    } else if (type instanceof ArrayType array) {
      ArrayNode list = Values.NODES.arrayNode();
      RowFactory.create(value)
          .getList(0)
          .forEach(element -> list.add(node(element, array.elementType())));
      return list;
    } else if (type instanceof MapType map) {
      ObjectNode object = Values.NODES.objectNode();
      RowFactory.create(value)
          .getJavaMap(0)
          .forEach(
              (key, inner) ->
                  object.set(Values.text(node(key, map.keyType())), node(inner, map.valueType())));
      return object;
    }
    return isTime(type) ? Values.NODES.textNode(instant(value).toString()) : plain(value);
  }

  private static JsonNode plain(Object value) {
    if (value instanceof Double number) {
      return Values.NODES.numberNode(number);
    } else if (value instanceof Float number) {
      return Values.NODES.numberNode(number);
    } else if (value instanceof BigDecimal number) {
      return Values.ofDecimal(number);
    } else if (value instanceof Number number) {
      return Values.NODES.numberNode(number.longValue());
    } else if (value instanceof org.apache.spark.ml.linalg.Vector vector) {
      return numbers(vector.toArray());
    } else if (value instanceof org.apache.spark.mllib.linalg.Vector vector) {
      return numbers(vector.toArray());
    }
    return value instanceof byte[] bytes
        ? Values.ofBytes(bytes)
        : Values.NODES.textNode(value.toString());
  }

  private static JsonNode numbers(double[] vector) {
    ArrayNode list = Values.NODES.arrayNode(vector.length);
    Arrays.stream(vector).forEach(list::add);
    return list;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    // Spark closes the source of the rows.
  }
}
