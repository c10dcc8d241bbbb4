package io.shortlist.prep.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.TimeNode;
import io.shortlist.prep.table.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** What a column's stored integers and bytes mean, by its logical type. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  final boolean isText;
  final boolean isSignedInteger;

  /** For times, how many of their units make a second; otherwise 0. */
  final long perSecond;

  private final PrimitiveTypeName type;
  private final @Nullable LogicalTypeAnnotation meaning;

  ParquetValues(PrimitiveType column) {
    type = column.getPrimitiveTypeName();
    meaning = column.getLogicalTypeAnnotation();
    isText =
        LogicalTypeAnnotation.stringType().equals(meaning)
            || LogicalTypeAnnotation.enumType().equals(meaning);
    isSignedInteger =
        (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64)
            && (meaning == null
                || (meaning instanceof IntLogicalTypeAnnotation integer && integer.isSigned()));
    if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      perSecond =
          switch (time.getUnit()) {
            case MILLIS -> 1000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
          };
    } else {
      perSecond = type == PrimitiveTypeName.INT96 ? 1_000_000 : 0;
    }
  }

  DataType dataType() {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Schemas.decimal(decimal.getPrecision(), decimal.getScale());
    } else if (perSecond > 0) {
      return meaning instanceof TimestampLogicalTypeAnnotation time && !time.isAdjustedToUTC()
          ? DataTypes.TimestampNTZType
          : DataTypes.TimestampType;
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return DataTypes.DateType;
    } else if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return type == PrimitiveTypeName.INT32 ? DataTypes.LongType : Schemas.decimal(20, 0);
    }
    return switch (type) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INT32 ->
          String.valueOf(meaning).equals("UNKNOWN") ? DataTypes.NullType : DataTypes.IntegerType;
      case INT64 -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      default -> isHalf() ? DataTypes.DoubleType : DataTypes.StringType;
    };
  }

  private boolean isHalf() {
    return String.valueOf(meaning).equals("FLOAT16");
  }

  JsonNode of(long stored) {
    if (perSecond > 0) {
      return TimeNode.of(stored, perSecond);
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return TimeNode.of(LocalDate.ofEpochDay(stored));
    } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Values.ofDecimal(BigDecimal.valueOf(stored, decimal.getScale()));
    } else if (stored < 0
        && meaning instanceof IntLogicalTypeAnnotation integer
        && !integer.isSigned()) {
      long bits = type == PrimitiveTypeName.INT32 ? Integer.toUnsignedLong((int) stored) : stored;
      return Values.NODES.numberNode(new BigInteger(Long.toUnsignedString(bits)));
    }
    return Values.NODES.numberNode(stored);
  }

  JsonNode of(Binary stored) {
    if (isText) {
      return Values.ofText(stored.getBytes());
    } else if (perSecond > 0) {
      return of(micros(stored));
    } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Values.ofDecimal(stored.getBytes(), decimal.getScale());
    } else if (LogicalTypeAnnotation.uuidType().equals(meaning)) {
      return Values.ofUuid(stored.getBytes());
    } else if (isHalf()) {
      return Values.NODES.numberNode(
          Values.half(
              ByteBuffer.wrap(stored.getBytes()).order(ByteOrder.LITTLE_ENDIAN).getShort()));
    }
    return Values.ofBytes(stored.getBytes());
  }

  /** Spark's and Impala's twelve bytes: the nanosecond of the day, and the Julian day. */
  static long micros(Binary stored) {
    ByteBuffer bytes = stored.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    return bytes.getLong() / 1000 + (bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400_000_000L;
  }
}
