package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.TimeNode;
import io.shortlist.prep.table.Values;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.UnionColumnVector;
import org.apache.orc.TypeDescription;
import org.apache.orc.TypeDescription.Category;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What ORC's types and stored values mean. */
final class OrcValues {
  /** Spark stores a time without a zone as a number of microseconds, and names the type here. */
  private static final String SPARK_TYPE = "spark.sql.catalyst.type";

  /** The zone whose clock the file's timestamps show, if they stand for instants. */
  private final @Nullable ZoneId zone;

  OrcValues(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  StructType fields(TypeDescription struct) {
    return Schemas.of(struct.getFieldNames(), field -> type(struct.getChildren().get(field)));
  }

  private DataType type(TypeDescription type) {
    List<TypeDescription> inner = type.getChildren();
    return switch (type.getCategory()) {
      case STRUCT -> Schemas.record(fields(type));
      case LIST -> DataTypes.createArrayType(type(inner.get(0)));
      case MAP -> DataTypes.createMapType(DataTypes.StringType, type(inner.get(1)));
      case UNION -> inner.stream().map(this::type).reduce(DataTypes.NullType, Schemas::wider);
      case BOOLEAN -> DataTypes.BooleanType;
      case BYTE, SHORT, INT -> DataTypes.IntegerType;
      case LONG -> isMicros(type) ? DataTypes.TimestampNTZType : DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case DECIMAL -> Schemas.decimal(type.getPrecision(), type.getScale());
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> zone == null ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
      case TIMESTAMP_INSTANT -> DataTypes.TimestampType;
      default -> DataTypes.StringType;
    };
  }

  private static boolean isMicros(TypeDescription type) {
    return "timestamp_ntz".equals(type.getAttributeValue(SPARK_TYPE));
  }

  /** Adds a value of this type as a cell if that needs no object, and tells whether it did. */
  static boolean add(Cells cells, DataType type, ColumnVector vector, int row, boolean isId) {
    int at = vector.isRepeating ? 0 : row;
    if (!vector.noNulls && vector.isNull[at]) {
      return false;
    } else if (vector instanceof BytesColumnVector text) {
      return text.length[at] > 0
          && Values.addAscii(
              cells, text.vector[at], text.start[at], text.start[at] + text.length[at]);
    } else if (vector instanceof LongColumnVector whole && type instanceof NumericType) {
      cells.addWhole(whole.vector[at]);
      return true;
    }
    return vector instanceof DoubleColumnVector number
        && Values.addNumber(cells, number.vector[at], type instanceof FloatType, isId);
  }

  JsonNode node(TypeDescription type, ColumnVector vector, int row) {
    int at = vector.isRepeating ? 0 : row;
    if (!vector.noNulls && vector.isNull[at]) {
      return Values.NODES.nullNode();
    } else if (vector instanceof BytesColumnVector text) {
      byte[] bytes =
          text.length[at] == 0
              ? new byte[0]
              : Arrays.copyOfRange(
                  text.vector[at], text.start[at], text.start[at] + text.length[at]);
      return type.getCategory() == Category.BINARY ? Values.ofBytes(bytes) : Values.ofText(bytes);
    } else if (vector instanceof LongColumnVector whole) {
      return whole(type, whole.vector[at]);
    } else if (vector instanceof DoubleColumnVector number) {
      return type.getCategory() == Category.FLOAT
          ? Values.NODES.numberNode((float) number.vector[at])
          : Values.NODES.numberNode(number.vector[at]);
    } else if (vector instanceof DecimalColumnVector decimal) {
      return Values.ofDecimal(decimal.vector[at].getHiveDecimal().bigDecimalValue());
    } else if (vector instanceof TimestampColumnVector time) {
      Instant clock = Instant.ofEpochSecond(Math.floorDiv(time.time[at], 1000), time.nanos[at]);
      return TimeNode.of(
          zone == null || type.getCategory() == Category.TIMESTAMP_INSTANT
              ? clock
              : LocalDateTime.ofInstant(clock, ZoneOffset.UTC).atZone(zone).toInstant());
    }
    return nested(type, vector, at);
  }

  private static JsonNode whole(TypeDescription type, long value) {
    return switch (type.getCategory()) {
      case DATE -> TimeNode.of(LocalDate.ofEpochDay(value));
      case BOOLEAN -> Values.NODES.booleanNode(value != 0);
      default -> isMicros(type) ? TimeNode.of(value, 1_000_000) : Values.NODES.numberNode(value);
    };
  }

  private JsonNode nested(TypeDescription type, ColumnVector vector, int at) {
    List<TypeDescription> inner = type.getChildren();
    if (vector instanceof StructColumnVector struct) {
      ObjectNode object = Values.NODES.objectNode();
      for (int field = 0; field < inner.size(); field++) {
        JsonNode value = node(inner.get(field), struct.fields[field], at);
        if (!value.isNull()) {
          object.set(type.getFieldNames().get(field), value);
        }
      }
      return Values.unwrapVector(object);
    } else if (vector instanceof ListColumnVector list) {
      ArrayNode all = Values.NODES.arrayNode();
      for (int next = (int) list.offsets[at]; next < list.offsets[at] + list.lengths[at]; next++) {
        all.add(node(inner.get(0), list.child, next));
      }
      return all;
    } else if (vector instanceof MapColumnVector map) {
      ObjectNode all = Values.NODES.objectNode();
      for (int next = (int) map.offsets[at]; next < map.offsets[at] + map.lengths[at]; next++) {
        all.set(
            Values.text(node(inner.get(0), map.keys, next)), node(inner.get(1), map.values, next));
      }
      return all;
    }
    UnionColumnVector union = (UnionColumnVector) vector;
    return node(inner.get(union.tags[at]), union.fields[union.tags[at]], at);
  }
}
