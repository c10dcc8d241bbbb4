package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.TimeNode;
import io.shortlist.prep.table.Values;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.Utf8;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What Avro's types and stored values mean. */
final class AvroValues {
  private static final int DEEPEST_RECORD = 6;
  private static final Map<String, Long> PER_SECOND =
      Map.of("millis", 1000L, "micros", 1_000_000L, "nanos", 1_000_000_000L);

  private AvroValues() {}

  static StructType fields(Schema record, int depth) {
    List<Schema.Field> fields = record.getFields();
    return Schemas.of(
        fields.stream().map(Schema.Field::name).toList(),
        at -> type(fields.get(at).schema(), depth + 1));
  }

  /** A record may hold records of its own type, so the deepest ones are text. */
  private static DataType type(Schema type, int depth) {
    return switch (type.getType()) {
      case RECORD ->
          depth > DEEPEST_RECORD ? DataTypes.StringType : Schemas.record(fields(type, depth));
      case UNION ->
          type.getTypes().stream()
              .map(one -> type(one, depth))
              .reduce(DataTypes.NullType, Schemas::wider);
      case ARRAY -> DataTypes.createArrayType(type(type.getElementType(), depth));
      case MAP -> DataTypes.createMapType(DataTypes.StringType, type(type.getValueType(), depth));
      case NULL -> DataTypes.NullType;
      case BOOLEAN -> DataTypes.BooleanType;
      case INT -> meaning(type).equals("date") ? DataTypes.DateType : DataTypes.IntegerType;
      case LONG ->
          perSecond(type) == 0
              ? DataTypes.LongType
              : meaning(type).startsWith("local")
                  ? DataTypes.TimestampNTZType
                  : DataTypes.TimestampType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      default ->
          type.getLogicalType() instanceof LogicalTypes.Decimal decimal
              ? Schemas.decimal(decimal.getPrecision(), decimal.getScale())
              : DataTypes.StringType;
    };
  }

  /** The logical type by its name, since each release of the library knows other ones. */
  private static String meaning(Schema type) {
    return Objects.requireNonNullElse(type.getProp("logicalType"), "");
  }

  /** For a time, how many of its units make a second; otherwise 0. */
  private static long perSecond(Schema type) {
    String meaning = meaning(type);
    return meaning.contains("timestamp-")
        ? PER_SECOND.getOrDefault(meaning.substring(meaning.lastIndexOf('-') + 1), 0L)
        : 0;
  }

  static JsonNode node(Schema type, @Nullable Object value) {
    if (value == null) {
      return Values.NODES.nullNode();
    }
    return switch (type.getType()) {
      case UNION -> node(type.getTypes().get(GenericData.get().resolveUnion(type, value)), value);
      case RECORD -> {
        ObjectNode object = Values.NODES.objectNode();
        for (Schema.Field field : type.getFields()) {
          Object inner = ((GenericRecord) value).get(field.pos());
          if (inner != null) {
            object.set(field.name(), node(field.schema(), inner));
          }
        }
        yield Values.unwrapVector(object);
      }
      case ARRAY -> {
        ArrayNode list = Values.NODES.arrayNode();
        ((Collection<?>) value).forEach(element -> list.add(node(type.getElementType(), element)));
        yield list;
      }
      case MAP -> {
        ObjectNode map = Values.NODES.objectNode();
        ((Map<?, ?>) value)
            .forEach((key, inner) -> map.set(key.toString(), node(type.getValueType(), inner)));
        yield map;
      }
      case INT, LONG -> whole(type, ((Number) value).longValue());
      case FLOAT -> Values.NODES.numberNode((Float) value);
      case DOUBLE -> Values.NODES.numberNode((Double) value);
      case BOOLEAN -> Values.NODES.booleanNode((Boolean) value);
      case BYTES, FIXED ->
          bytes(
              type,
              value instanceof GenericFixed fixed
                  ? ByteBuffer.wrap(fixed.bytes())
                  : (ByteBuffer) value);
      default ->
          value instanceof Utf8 text
              ? Values.ofText(Arrays.copyOf(text.getBytes(), text.getByteLength()))
              : Values.NODES.textNode(value.toString());
    };
  }

  private static JsonNode whole(Schema type, long value) {
    if (type.getType() == Schema.Type.INT) {
      return meaning(type).equals("date")
          ? TimeNode.of(LocalDate.ofEpochDay(value))
          : Values.NODES.numberNode(value);
    }
    long perSecond = perSecond(type);
    return perSecond > 0 ? TimeNode.of(value, perSecond) : Values.NODES.numberNode(value);
  }

  private static JsonNode bytes(Schema type, ByteBuffer value) {
    byte[] bytes = new byte[value.remaining()];
    value.duplicate().get(bytes);
    if (type.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      return Values.ofDecimal(bytes, decimal.getScale());
    }
    return meaning(type).equals("uuid") && bytes.length == 16
        ? Values.ofUuid(bytes)
        : Values.ofBytes(bytes);
  }
}
