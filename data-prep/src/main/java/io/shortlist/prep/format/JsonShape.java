package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.Values;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/**
 * The schema of JSON rows, found from the rows themselves. It is kept as one example that has the
 * keys of all, in their order, and in each list one element that stands for all.
 */
public final class JsonShape {
  private final ObjectNode example = Values.NODES.objectNode();

  /** Takes in a row, or the {@link #example} of other rows. */
  public void add(JsonNode row) {
    merged(example, row);
  }

  /** As JSON. */
  public String example() {
    return example.toString();
  }

  public StructType schema() {
    return fields(example);
  }

  private static JsonNode merged(JsonNode known, JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return known.isMissingNode() ? Values.NODES.nullNode() : known;
    } else if (known.isArray() || value.isArray()) {
      JsonNode element = known.isArray() ? known.path(0) : known;
      for (JsonNode next : value.isArray() ? value : List.of(value)) {
        element = merged(element, next);
      }
      return Values.NODES.arrayNode().add(element.isMissingNode() ? null : element);
    } else if (value.isObject()) {
      ObjectNode object = known instanceof ObjectNode own ? own : Values.NODES.objectNode();
      value
          .fieldNames()
          .forEachRemaining(key -> object.set(key, merged(object.path(key), value.get(key))));
      return object;
    } else if (known.isObject()) {
      return known;
    }
    DataType type = Schemas.wider(type(known), type(value));
    if (type instanceof StringType) {
      return Values.NODES.textNode("");
    } else if (type instanceof DoubleType) {
      return Values.NODES.numberNode(0.5);
    }
    return value;
  }

  private static StructType fields(JsonNode object) {
    List<String> keys = new ArrayList<>();
    object.fieldNames().forEachRemaining(keys::add);
    return Schemas.of(keys, at -> type(object.get(keys.get(at))));
  }

  /** An object without keys may have any in other rows. */
  private static DataType type(JsonNode value) {
    if (value.isArray()) {
      return DataTypes.createArrayType(type(value.path(0)));
    } else if (value.isObject()) {
      return value.isEmpty()
          ? DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType)
          : fields(value);
    } else if (value.isIntegralNumber()) {
      return value.canConvertToLong() ? DataTypes.LongType : DataTypes.StringType;
    } else if (value.isNumber()) {
      return DataTypes.DoubleType;
    } else if (value.isBoolean()) {
      return DataTypes.BooleanType;
    }
    return value.isTextual() ? DataTypes.StringType : DataTypes.NullType;
  }
}
