package io.shortlist.prep.table;

import static java.time.ZoneOffset.UTC;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.jspecify.annotations.Nullable;

/**
 * Turns the values of Spark's rows into those of ours, and back. A time without a zone is in UTC.
 */
public final class SparkValues {
  private SparkValues() {}

  /** A row's own methods turn Scala's collections into Java's under every version of Scala. */
  public static JsonNode node(@Nullable Object value, DataType type) {
    if (value == null) {
      return Values.NODES.nullNode();
    } else if (value instanceof String text) {
      return Values.NODES.textNode(text);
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
    return Schemas.isTime(type) ? time(value) : plain(value);
  }

  private static TimeNode time(Object value) {
    if (value instanceof LocalDateTime local) {
      return TimeNode.of(local.toInstant(UTC));
    } else if (value instanceof Timestamp stamp) {
      return TimeNode.of(stamp.toInstant());
    } else if (value instanceof java.sql.Date day) {
      return TimeNode.of(day.toLocalDate());
    }
    return value instanceof LocalDate day ? TimeNode.of(day) : TimeNode.of((Instant) value);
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
    } else if (value instanceof Boolean flag) {
      return Values.NODES.booleanNode(flag);
    } else if (value instanceof org.apache.spark.ml.linalg.Vector vector) {
      return Values.ofNumbers(vector.toArray());
    } else if (value instanceof org.apache.spark.mllib.linalg.Vector vector) {
      return Values.ofNumbers(vector.toArray());
    }
    return value instanceof byte[] bytes
        ? Values.ofBytes(bytes)
        : Values.NODES.textNode(value.toString());
  }

  /** The value for a row of Spark's. Its type is the value's own, or {@link Schemas#wider}. */
  public static @Nullable Object external(JsonNode value, DataType type) {
    if (value.isNull() || value.isMissingNode() || type instanceof NullType) {
      return null;
    } else if (type instanceof StringType) {
      return value.isContainerNode() ? value.toString() : Values.text(value);
    } else if (type instanceof ArrayType list) {
      JsonNode elements = value.isArray() ? value : Values.NODES.arrayNode().add(value);
      @Nullable Object[] all = new Object[elements.size()];
      Arrays.setAll(all, at -> external(elements.get(at), list.elementType()));
      return all;
    } else if (type instanceof StructType struct) {
      StructField[] fields = struct.fields();
      @Nullable Object[] all = new Object[fields.length];
      Arrays.setAll(all, at -> external(value.path(fields[at].name()), fields[at].dataType()));
      return RowFactory.create(all);
    } else if (type instanceof MapType map) {
      Map<String, @Nullable Object> all = new LinkedHashMap<>();
      value
          .fieldNames()
          .forEachRemaining(key -> all.put(key, external(value.get(key), map.valueType())));
      return scalaMap(all);
    }
    return value instanceof TimeNode time ? external(time.instant(), type) : number(value, type);
  }

  /**
   * Spark takes no other kind of map, and only this call makes one under every version of Scala.
   */
  @SuppressWarnings("deprecation")
  private static Object scalaMap(Map<String, @Nullable Object> map) {
    return scala.collection.JavaConverters.mapAsScalaMap(map);
  }

  private static Object external(Instant time, DataType type) {
    if (type instanceof DateType) {
      return LocalDate.ofInstant(time, UTC);
    }
    return type instanceof TimestampNTZType ? LocalDateTime.ofInstant(time, UTC) : time;
  }

  private static Object number(JsonNode value, DataType type) {
    if (type instanceof LongType) {
      return value.longValue();
    } else if (type instanceof IntegerType) {
      return value.intValue();
    } else if (type instanceof FloatType) {
      return value.floatValue();
    } else if (type instanceof DoubleType) {
      return Values.number(value);
    }
    return type instanceof DecimalType ? value.decimalValue() : value.booleanValue();
  }
}
