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
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/** Rows of a DataFrame, in the form in which Spark holds them. */
final class DataFrameCursor extends RecordCursor {
  private static final long MICROS = 1_000_000;

  private final DataType[] types;
  private final Iterator<InternalRow> rows;
  private InternalRow row = InternalRow.empty();
  private long line;

  DataFrameCursor(Layout layout, StructType schema, Iterator<InternalRow> rows) {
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
    DataType type = types[index];
    if (row.isNullAt(index)) {
      cells.reserve(0);
    } else if (type instanceof org.apache.spark.sql.types.StringType) {
      UTF8String text = row.getUTF8String(index);
      int start = cells.reserve(text.numBytes());
      text.writeToMemory(cells.bytes(), Platform.BYTE_ARRAY_OFFSET + start);
    } else if (type instanceof org.apache.spark.sql.types.LongType) {
      cells.addWhole(row.getLong(index));
    } else if (type instanceof org.apache.spark.sql.types.IntegerType) {
      cells.addWhole(row.getInt(index));
    } else if (type instanceof org.apache.spark.sql.types.DoubleType) {
      return Values.addNumber(cells, row.getDouble(index), false, isId);
    } else if (type instanceof org.apache.spark.sql.types.FloatType) {
      return Values.addNumber(cells, row.getFloat(index), true, isId);
    } else if (isTime(type) && !isId) {
      cells.addTime(Math.floorDiv(row.getLong(index), 1000));
    } else {
      return false;
    }
    return true;
  }

  private static boolean isTime(DataType type) {
    return type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType);
  }

  @Override
  protected JsonNode field(int index) {
    return node(row, index, types[index]);
  }

  private static JsonNode node(SpecializedGetters from, int at, DataType type) {
    if (from.isNullAt(at)) {
      return Values.NODES.nullNode();
    } else if (type instanceof UserDefinedType<?> own) {
      return node(from, at, own.sqlType());
    } else if (type instanceof StructType struct) {
      InternalRow inner = from.getStruct(at, struct.size());
      ObjectNode object = Values.NODES.objectNode();
      for (int field = 0; field < struct.size(); field++) {
        if (!inner.isNullAt(field)) {
          object.set(
              struct.fields()[field].name(), node(inner, field, struct.fields()[field].dataType()));
        }
      }
      return Values.unwrapVector(object);
    } else if (type instanceof ArrayType array) {
      ArrayData elements = from.getArray(at);
      ArrayNode list = Values.NODES.arrayNode(elements.numElements());
      for (int element = 0; element < elements.numElements(); element++) {
        list.add(node(elements, element, array.elementType()));
      }
      return list;
    } else if (type instanceof MapType map) {
      MapData entries = from.getMap(at);
      ObjectNode object = Values.NODES.objectNode();
      for (int entry = 0; entry < entries.numElements(); entry++) {
        object.set(
            Values.text(node(entries.keyArray(), entry, map.keyType())),
            node(entries.valueArray(), entry, map.valueType()));
      }
      return object;
    }
    return plain(from.get(at, type), type);
  }

  private static JsonNode plain(Object value, DataType type) {
    if (isTime(type)) {
      return Values.ofTime((Long) value, MICROS);
    } else if (type.equals(DataTypes.DateType)) {
      return Values.ofDay((Integer) value);
    } else if (value instanceof Double number) {
      return Values.NODES.numberNode(number);
    } else if (value instanceof Float number) {
      return Values.NODES.numberNode(number);
    } else if (value instanceof Decimal number) {
      return Values.ofDecimal(number.toJavaBigDecimal());
    } else if (value instanceof Number number) {
      return Values.NODES.numberNode(number.longValue());
    }
    return value instanceof byte[] bytes
        ? Values.ofBytes(bytes)
        : Values.NODES.textNode(value.toString());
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
