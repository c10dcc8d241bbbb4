package io.shortlist.prep.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * The types of typed rows, which every format states in Spark's terms, and how files' types add up.
 */
public final class Schemas {
  private static final int MOST_DIGITS = 38;
  private static final int DIGITS_OF_A_LONG = 19;

  /** Marks a field whose nulls all stand for keys that rows of JSON left out. */
  private static final String LEFT_OUT = "shortlist.leftOut";

  private Schemas() {}

  public static StructField withKeysLeftOut(StructField field) {
    Metadata mark = new MetadataBuilder().putBoolean(LEFT_OUT, true).build();
    return DataTypes.createStructField(field.name(), field.dataType(), true, mark);
  }

  public static boolean hasKeysLeftOut(StructField field) {
    return field.metadata().contains(LEFT_OUT);
  }

  /** A decimal that Spark has no room for is text. */
  public static DataType decimal(int precision, int scale) {
    return precision <= MOST_DIGITS && scale >= 0 && scale <= precision
        ? DataTypes.createDecimalType(precision, scale)
        : DataTypes.StringType;
  }

  /** The type of a nested record. That of an MLlib vector is a list of numbers. */
  public static DataType record(StructType fields) {
    return Set.copyOf(List.of(fields.fieldNames()))
            .equals(Set.of("type", "size", "indices", "values"))
        ? DataTypes.createArrayType(DataTypes.DoubleType)
        : fields;
  }

  public static StructType of(List<String> names, IntFunction<DataType> types) {
    return new StructType(
        IntStream.range(0, names.size())
            .mapToObj(at -> DataTypes.createStructField(names.get(at), types.apply(at), true))
            .toArray(StructField[]::new));
  }

  /** Names for a query to use: an empty or repeated one becomes _c and its place, from 0. */
  public static List<String> distinctNames(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      boolean usable = !name.isEmpty() && taken.add(name.toLowerCase(Locale.ROOT));
      distinct.add(usable ? name : "_c" + distinct.size());
    }
    return distinct;
  }

  /**
   * For each of one file's columns, its place among the columns of all files, or absent. A name
   * that is not there finds one that differs only in case and punctuation.
   */
  public static int[] places(List<String> own, List<String> all) {
    int[] places = own.stream().mapToInt(all::indexOf).toArray();
    BitSet taken = new BitSet();
    IntStream.of(places).filter(place -> place != Layout.ABSENT).forEach(taken::set);
    for (int column = 0; column < places.length; column++) {
      for (int place = 0; place < all.size() && places[column] == Layout.ABSENT; place++) {
        if (!taken.get(place) && Layout.isSameName(all.get(place), own.get(column))) {
          places[column] = place;
          taken.set(place);
        }
      }
    }
    return places;
  }

  /** The columns of both, matched by name, in the order in which they first appear. */
  public static StructType merged(StructType first, StructType second) {
    return first.equals(second)
        ? first
        : merged(first, second, places(List.of(second.fieldNames()), List.of(first.fieldNames())));
  }

  private static StructType merged(StructType first, StructType second, int[] places) {
    List<String> names = new ArrayList<>(List.of(first.fieldNames()));
    List<DataType> types =
        Stream.of(first.fields()).map(StructField::dataType).collect(Collectors.toList());
    for (int column = 0; column < places.length; column++) {
      StructField field = second.fields()[column];
      if (places[column] == Layout.ABSENT) {
        names.add(field.name());
        types.add(field.dataType());
      } else {
        DataType known = types.get(places[column]);
        DataType both = wider(known, field.dataType());
        // A double would round a long id.
        boolean roundsIds =
            both instanceof DoubleType
                && !known.equals(field.dataType())
                && TableKind.holdsIds(field.name());
        types.set(places[column], roundsIds ? DataTypes.StringType : both);
      }
    }
    return of(names, types::get);
  }

  /** A type that holds the values of both. Text holds anything. */
  public static DataType wider(DataType a, DataType b) {
    if (a.equals(b) || b instanceof NullType) {
      return a;
    } else if (a instanceof NullType) {
      return b;
    } else if (a instanceof ArrayType || b instanceof ArrayType) {
      return DataTypes.createArrayType(wider(element(a), element(b)));
    } else if (a instanceof StructType first && b instanceof StructType second) {
      List<String> keys = List.of(first.fieldNames());
      return merged(
          first, second, Stream.of(second.fieldNames()).mapToInt(keys::indexOf).toArray());
    } else if (a instanceof MapType first && b instanceof MapType second) {
      return DataTypes.createMapType(
          wider(first.keyType(), second.keyType()), wider(first.valueType(), second.valueType()));
    } else if (a instanceof NumericType && b instanceof NumericType) {
      return widerNumber(a, b);
    } else if (isTime(a) && isTime(b)) {
      return a instanceof TimestampType || b instanceof TimestampType
          ? DataTypes.TimestampType
          : DataTypes.TimestampNTZType;
    }
    return DataTypes.StringType;
  }

  private static DataType element(DataType type) {
    return type instanceof ArrayType list ? list.elementType() : type;
  }

  private static DataType widerNumber(DataType a, DataType b) {
    if (Stream.of(a, b).anyMatch(type -> type instanceof DoubleType || type instanceof FloatType)) {
      return DataTypes.DoubleType;
    } else if (!(a instanceof DecimalType) && !(b instanceof DecimalType)) {
      return DataTypes.LongType;
    }
    int scale = 0;
    int whole = 0;
    for (DataType type : List.of(a, b)) {
      DecimalType digits =
          type instanceof DecimalType own ? own : DataTypes.createDecimalType(DIGITS_OF_A_LONG, 0);
      scale = Math.max(scale, digits.scale());
      whole = Math.max(whole, digits.precision() - digits.scale());
    }
    return decimal(whole + scale, scale);
  }

  public static boolean isTime(DataType type) {
    return type instanceof TimestampType
        || type instanceof TimestampNTZType
        || type instanceof DateType;
  }
}
