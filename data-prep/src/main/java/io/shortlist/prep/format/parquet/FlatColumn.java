package io.shortlist.prep.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** The current value of a top-level column that has at most one in a row. */
final class FlatColumn {
  private final ColumnPages pages;
  private final ParquetValues values;
  private final PrimitiveTypeName type;
  private boolean present;
  private long whole;
  private double number;

  FlatColumn(ColumnDescriptor column, PageReader source) throws IOException {
    pages = new ColumnPages(column, source);
    values = new ParquetValues(column.getPrimitiveType());
    type = column.getPrimitiveType().getPrimitiveTypeName();
  }

  static boolean fits(Type type) {
    return type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED);
  }

  void next() throws IOException {
    present = pages.next();
    if (present) {
      switch (type) {
        case INT32 -> whole = pages.decoder().readInteger();
        case INT64 -> whole = pages.decoder().readLong();
        case BOOLEAN -> whole = pages.decoder().readBoolean() ? 1 : 0;
        case FLOAT -> number = pages.decoder().readFloat();
        case DOUBLE -> number = pages.decoder().readDouble();
        default -> pages.readString();
      }
    }
  }

  private Binary string() {
    return Binary.fromConstantByteArray(pages.bytes, pages.start, pages.end - pages.start);
  }

  /** Adds the value as a cell if that needs no object, and tells whether it did. */
  boolean addTo(Cells cells, boolean isId) {
    if (!present) {
      cells.reserve(0);
    } else if (values.isText) {
      return Values.addAscii(cells, pages.bytes, pages.start, pages.end);
    } else if (values.isSignedInteger) {
      cells.addWhole(whole);
    } else if (type == PrimitiveTypeName.DOUBLE || type == PrimitiveTypeName.FLOAT) {
      return Values.addNumber(cells, number, type == PrimitiveTypeName.FLOAT, isId);
    } else if (values.perSecond > 0 && !isId) {
      cells.addTime(
          Math.floorDiv(
              type == PrimitiveTypeName.INT96 ? ParquetValues.micros(string()) : whole,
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
      default -> values.of(string());
    };
  }
}
