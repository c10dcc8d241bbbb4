package io.shortlist.prep.format;

import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;

/** The columns of typed rows: the top-level fields, and then the nested ones by dotted names. */
public final class NestedColumns {
  /** JSON may use ids as keys, of which there is no end. */
  private static final int MOST_NESTED = 300;

  private final List<Column> columns = new ArrayList<>();
  private final Collection<String> stated;
  private int nested;

  private NestedColumns(Collection<String> stated) {
    this.stated = stated;
  }

  /** The keys of maps are not known, so they become columns only as the options name them. */
  public static Layout layout(String file, StructType schema, ReadOptions options) {
    NestedColumns all = new NestedColumns(options.columns.values());
    StructField[] fields = schema.fields();
    for (int at = 0; at < fields.length; at++) {
      Column.Kind kind = kind(fields[at].dataType(), false);
      all.columns.add(new Column(fields[at].name(), kind, Column.Place.OWN, at, List.of()));
    }
    for (int at = 0; at < fields.length; at++) {
      all.descend(all.columns.get(at), fields[at].dataType(), false);
    }
    return Layout.of(file, all.columns);
  }

  private void descend(Column parent, DataType type, boolean listed) {
    String prefix = parent.name() + ".";
    if (type instanceof ArrayType list) {
      descend(parent, list.elementType(), true);
    } else if (type instanceof MapType map) {
      for (String name : stated) {
        if (name.startsWith(prefix)) {
          List<String> keys = List.of(name.substring(prefix.length()).split("\\."));
          add(
              parent,
              keys,
              kind(keys.size() == 1 ? map.valueType() : DataTypes.StringType, listed));
        }
      }
    } else if (type instanceof StructType record) {
      for (StructField field : record.fields()) {
        if (nested++ < MOST_NESTED
            || stated.stream().anyMatch(name -> name.startsWith(prefix + field.name()))) {
          Column child = add(parent, List.of(field.name()), kind(field.dataType(), listed));
          descend(child, field.dataType(), listed);
        }
      }
    }
  }

  private Column add(Column parent, List<String> keys, Column.Kind kind) {
    List<String> path = Stream.concat(parent.path().stream(), keys.stream()).toList();
    Column column =
        new Column(
            parent.name() + "." + String.join(".", keys),
            kind,
            Column.Place.NESTED,
            parent.field(),
            path);
    columns.add(column);
    return column;
  }

  private static Column.Kind kind(DataType type, boolean listed) {
    if (type instanceof ArrayType list) {
      return kind(list.elementType(), true);
    } else if (type instanceof StructType || type instanceof MapType) {
      return Column.Kind.RECORD;
    } else if (listed || type instanceof UserDefinedType<?>) {
      return Column.Kind.LIST;
    }
    return type instanceof NumericType || type instanceof BooleanType
        ? Column.Kind.NUMBER
        : Column.Kind.TEXT;
  }
}
