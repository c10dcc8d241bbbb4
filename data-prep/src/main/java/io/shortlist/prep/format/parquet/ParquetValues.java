package io.shortlist.prep.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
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

  /** A value of the column's kind. */
  JsonNode example() {
    boolean stored =
        type == PrimitiveTypeName.BINARY || type == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
    boolean number =
        meaning instanceof DecimalLogicalTypeAnnotation
            || (!stored && perSecond == 0 && !(meaning instanceof DateLogicalTypeAnnotation));
    return number ? Values.NODES.numberNode(0) : Values.NODES.textNode("");
  }

  JsonNode of(long stored) {
    if (perSecond > 0) {
      return Values.ofTime(stored, perSecond);
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return Values.ofDay(stored);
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
      return Values.NODES.textNode(stored.toStringUsingUTF8());
    } else if (perSecond > 0) {
      return of(micros(stored));
    } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal && stored.length() > 0) {
      return Values.ofDecimal(
          new BigDecimal(new BigInteger(stored.getBytes()), decimal.getScale()));
    } else if (LogicalTypeAnnotation.uuidType().equals(meaning)) {
      ByteBuffer halves = ByteBuffer.wrap(stored.getBytes());
      return Values.NODES.textNode(new UUID(halves.getLong(), halves.getLong()).toString());
    } else if (String.valueOf(meaning).equals("FLOAT16")) {
      return Values.NODES.numberNode(
          half(ByteBuffer.wrap(stored.getBytes()).order(ByteOrder.LITTLE_ENDIAN).getShort()));
    }
    return Values.ofBytes(stored.getBytes());
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb(
                (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  /** Spark's and Impala's twelve bytes: the nanosecond of the day, and the Julian day. */
  static long micros(Binary stored) {
    ByteBuffer bytes = stored.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    return bytes.getLong() / 1000 + (bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400_000_000L;
  }
}
