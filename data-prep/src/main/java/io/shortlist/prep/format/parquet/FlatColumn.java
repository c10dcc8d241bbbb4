package io.shortlist.prep.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.cell.Values;
import io.shortlist.prep.table.Cells;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** The current value of a top-level column that has at most one in a row. */
final class FlatColumn {
  private final ColumnReader reader;
  private final ParquetValues values;
  private final PrimitiveTypeName type;
  private final int definedLevel;
  private boolean present;
  private long whole;
  private double number;
  private Binary bytes = Binary.EMPTY;

  FlatColumn(ColumnReader reader) {
    this.reader = reader;
    values = new ParquetValues(reader.getDescriptor().getPrimitiveType());
    type = reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    definedLevel = reader.getDescriptor().getMaxDefinitionLevel();
  }

  static boolean fits(Type type) {
    return type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED);
  }

  void next() {
    present = reader.getCurrentDefinitionLevel() == definedLevel;
    if (present) {
      switch (type) {
        case INT32 -> whole = reader.getInteger();
        case INT64 -> whole = reader.getLong();
        case BOOLEAN -> whole = reader.getBoolean() ? 1 : 0;
        case FLOAT -> number = reader.getFloat();
        case DOUBLE -> number = reader.getDouble();
        default -> bytes = reader.getBinary();
      }
    }
    reader.consume();
  }

  /** Adds the value as a cell if that needs no object, and tells whether it did. */
  boolean addTo(Cells cells, boolean isId) {
    if (!present) {
      cells.reserve(0);
    } else if (values.isText) {
      int start = cells.reserve(bytes.length());
      bytes.toByteBuffer().get(cells.bytes(), start, bytes.length());
    } else if (values.isSignedInteger) {
      cells.addWhole(whole);
    } else if (type == PrimitiveTypeName.DOUBLE || type == PrimitiveTypeName.FLOAT) {
      return Values.addNumber(cells, number, type == PrimitiveTypeName.FLOAT, isId);
    } else if (values.perSecond > 0 && !isId) {
      cells.addTime(
          Math.floorDiv(
              type == PrimitiveTypeName.INT96 ? ParquetValues.micros(bytes) : whole,
              values.perSecond / 1000));
    } else {
      return false;
    }
    return true;
  }

  JsonNode node() {
    if (!present) {
      return Values.NODES.nullNode();
    }
    return switch (type) {
      case INT32, INT64 -> values.of(whole);
      case BOOLEAN -> Values.NODES.booleanNode(whole == 1);
      case FLOAT -> Values.NODES.numberNode((float) number);
      case DOUBLE -> Values.NODES.numberNode(number);
      default -> values.of(bytes);
    };
  }
}
