package io.shortlist.prep.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.Values;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Assembles nested records as JSON objects, with lists and maps in all of Parquet's spellings. */
final class ParquetRecords extends RecordMaterializer<ObjectNode> {
  private final Fields root;

  ParquetRecords(MessageType schema) {
    root = new Fields(schema, object -> {});
  }

  @Override
  public ObjectNode getCurrentRecord() {
    return root.object;
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  /** The types of the records that are assembled. */
  static StructType fields(GroupType group) {
    List<Type> fields = group.getFields();
    return Schemas.of(
        fields.stream().map(Type::getName).toList(),
        at -> {
          Type field = fields.get(at);
          DataType one =
              field.isPrimitive()
                  ? new ParquetValues(field.asPrimitiveType()).dataType()
                  : type(field.asGroupType(), isWrapper(group, field));
          return field.isRepetition(Type.Repetition.REPEATED)
              ? DataTypes.createArrayType(one)
              : one;
        });
  }

  private static DataType type(GroupType group, boolean wrapper) {
    if (isMap(group)) {
      StructField[] pair = fields(group.getType(0).asGroupType()).fields();
      return DataTypes.createMapType(DataTypes.StringType, pair[pair.length - 1].dataType());
    }
    StructType fields = fields(group);
    return wrapper || isList(group) ? fields.fields()[0].dataType() : Schemas.record(fields);
  }

  private static boolean isList(Type type) {
    return LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation())
        && type.asGroupType().getFieldCount() == 1;
  }

  private static boolean isMap(Type type) {
    return type.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.MapLogicalTypeAnnotation;
  }

  /** Whether a list's repeated group only holds the element. In older files it is the element. */
  private static boolean isWrapper(GroupType parent, Type field) {
    return isList(parent)
        && !field.isPrimitive()
        && field.asGroupType().getFieldCount() == 1
        && !field.getName().equals("array")
        && !field.getName().equals(parent.getName() + "_tuple");
  }

  /** What a group's fields stand for. */
  private static JsonNode meaning(GroupType type, boolean wrapper, ObjectNode fields) {
    JsonNode only = type.getFieldCount() == 1 ? fields.get(type.getFieldName(0)) : null;
    if (wrapper) {
      return only == null ? Values.NODES.nullNode() : only;
    } else if (isList(type)) {
      return only == null ? Values.NODES.arrayNode() : only;
    } else if (isMap(type)) {
      GroupType pair = type.getType(0).asGroupType();
      ObjectNode map = Values.NODES.objectNode();
      for (JsonNode entry : only == null ? map : only) {
        map.set(
            Values.text(entry.path(pair.getFieldName(0))),
            entry.get(pair.getFieldName(pair.getFieldCount() - 1)));
      }
      return map;
    }
    return Values.unwrapVector(fields);
  }

  /** Collects the fields of a group. */
  private static final class Fields extends GroupConverter {
    private final Converter[] converters;
    private final Consumer<ObjectNode> whenDone;
    private ObjectNode object = Values.NODES.objectNode();

    Fields(GroupType type, Consumer<ObjectNode> whenDone) {
      this.whenDone = whenDone;
      converters =
          type.getFields().stream().map(field -> converter(type, field)).toArray(Converter[]::new);
    }

    private Converter converter(GroupType parent, Type field) {
      String name = field.getName();
      Consumer<JsonNode> sink =
          field.isRepetition(Type.Repetition.REPEATED)
              ? value ->
                  (object.get(name) instanceof ArrayNode list ? list : object.putArray(name))
                      .add(value)
              : value -> object.set(name, value);
      if (field.isPrimitive()) {
        return new Leaf(new ParquetValues(field.asPrimitiveType()), sink);
      }
      boolean wrapper = isWrapper(parent, field);
      return new Fields(
          field.asGroupType(), done -> sink.accept(meaning(field.asGroupType(), wrapper, done)));
    }

    @Override
    public Converter getConverter(int field) {
      return converters[field];
    }

    @Override
    public void start() {
      object = Values.NODES.objectNode();
    }

    @Override
    public void end() {
      whenDone.accept(object);
    }
  }

  private static final class Leaf extends PrimitiveConverter {
    private final ParquetValues values;
    private final Consumer<JsonNode> sink;

    Leaf(ParquetValues values, Consumer<JsonNode> sink) {
      this.values = values;
      this.sink = sink;
    }

    @Override
    public void addBinary(Binary value) {
      sink.accept(values.of(value));
    }

    @Override
    public void addBoolean(boolean value) {
      sink.accept(Values.NODES.booleanNode(value));
    }

    @Override
    public void addDouble(double value) {
      sink.accept(Values.NODES.numberNode(value));
    }

    @Override
    public void addFloat(float value) {
      sink.accept(Values.NODES.numberNode(value));
    }

    @Override
    public void addInt(int value) {
      addLong(value);
    }

    @Override
    public void addLong(long value) {
      sink.accept(values.of(value));
    }
  }
}
