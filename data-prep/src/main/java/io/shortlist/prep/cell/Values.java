package io.shortlist.prep.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Brings the values of Spark rows to JSON nodes, and nodes to cells, so one reader checks all. */
public final class Values {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private Values() {}

  /** A value as a cell: 12.0 is "12", null is empty, and a list is joined with "|". */
  public static String text(JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return "";
    }
    if (value.isArray()) {
      StringJoiner joined = new StringJoiner("|");
      value.forEach(element -> joined.add(text(element)));
      return joined.toString();
    }
    if (isWhole(value)) {
      return Long.toString((long) value.doubleValue());
    }
    return value.isObject() ? value.toString() : value.asText();
  }

  /** Lists and objects are not ids, nor are numbers whose digits may have been rounded away. */
  public static boolean isId(JsonNode value) {
    return value.isTextual() || value.isIntegralNumber() || isWhole(value);
  }

  private static boolean isWhole(JsonNode value) {
    double number = value.doubleValue();
    return value.isFloatingPointNumber()
        && number == Math.rint(number)
        && Math.abs(number) < (value.isFloat() ? 0x1p24 : 0x1p53);
  }

  /** The first fields of a row as an object, without those that are null. */
  public static ObjectNode object(Row row, StructField[] fields) {
    ObjectNode object = NODES.objectNode();
    for (int field = 0; field < fields.length; field++) {
      if (!row.isNullAt(field)) {
        object.set(fields[field].name(), node(row.get(field), fields[field].dataType()));
      }
    }
    return object;
  }

  public static JsonNode node(@Nullable Object value, DataType type) {
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof String text) {
      return NODES.textNode(text);
    } else if (value instanceof Double number) {
      return NODES.numberNode(number);
    } else if (value instanceof Float number) {
      return NODES.numberNode(number);
    } else if (value instanceof BigDecimal number) {
      return NODES.textNode(number.stripTrailingZeros().toPlainString());
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    } else if (value instanceof Timestamp time) {
      return NODES.textNode(time.toInstant().toString());
    } else if (value instanceof byte[] bytes) {
      String text = new String(bytes, UTF_8); // Impala and Hive store text as bare bytes.
      boolean isText = text.chars().noneMatch(c -> c == '\ufffd' || Character.isISOControl(c));
      return NODES.textNode(isText ? text : HexFormat.of().formatHex(bytes));
    } else if (type instanceof StructType struct) {
      return object((Row) value, struct.fields());
    } else if (type instanceof ArrayType array) {
      ArrayNode list = NODES.arrayNode();
      // Only a row turns Spark's Scala sequences into Java lists for both Scala versions.
      for (Object element : RowFactory.create(value).getList(0)) {
        list.add(node(element, array.elementType()));
      }
      return list;
    } else if (value instanceof Vector vector) {
      return numbers(vector.toArray());
    } else if (value instanceof org.apache.spark.mllib.linalg.Vector vector) {
      return numbers(vector.toArray());
    }
    return NODES.textNode(value.toString());
  }

  private static ArrayNode numbers(double[] numbers) {
    ArrayNode list = NODES.arrayNode(numbers.length);
    for (double number : numbers) {
      list.add(number);
    }
    return list;
  }
}
