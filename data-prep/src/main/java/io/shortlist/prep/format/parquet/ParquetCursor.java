package io.shortlist.prep.format.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.format.FileProbe;
import io.shortlist.prep.format.RecordCursor;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Rows of Parquet. No page is read until a row's fields are asked for, and then only the selected
 * columns' pages: flat columns value by value, and nested ones by assembling their records.
 */
final class ParquetCursor extends RecordCursor {
  private final FileProbe file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final long rows;
  private final @Nullable FlatColumn[] flat;
  private FlatColumn[] active = {};
  private @Nullable RecordReader<ObjectNode> records;
  private ObjectNode record = Values.NODES.objectNode();
  private long row;
  private long loaded;
  private long leftInGroup;

  ParquetCursor(FileProbe file, ParquetFileReader reader) {
    super(file, ParquetRecords.fields(reader.getFileMetaData().getSchema()));
    this.file = file;
    this.reader = reader;
    schema = reader.getFileMetaData().getSchema();
    rows = reader.getRecordCount();
    flat = new FlatColumn[schema.getFieldCount()];
  }

  @Override
  protected boolean advance() {
    if (row == rows) {
      return false;
    }
    row++;
    return true;
  }

  private void load() {
    try {
      for (; loaded < row; loaded++, leftInGroup--) {
        while (leftInGroup == 0) {
          openGroup();
        }
        for (FlatColumn column : active) {
          column.next();
        }
        if (records != null) {
          record = records.read();
        }
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      throw file.blamed("Parquet", e);
    }
  }

  private void openGroup() throws IOException {
    List<Type> used =
        IntStream.range(0, flat.length).filter(this::isUsed).mapToObj(schema::getType).toList();
    used.forEach(this::requireOwnName);
    MessageType flatOnes =
        new MessageType(schema.getName(), used.stream().filter(FlatColumn::fits).toList());
    MessageType others =
        new MessageType(
            schema.getName(), used.stream().filter(type -> !FlatColumn.fits(type)).toList());
    reader.setRequestedSchema(new MessageType(schema.getName(), used));
    PageReadStore pages = requireNonNull(reader.readNextRowGroup());
    String writer = reader.getFileMetaData().getCreatedBy();
    active = new FlatColumn[flatOnes.getFieldCount()];
    for (int at = 0; at < active.length; at++) {
      ColumnDescriptor column = flatOnes.getColumns().get(at);
      active[at] = new FlatColumn(column, pages.getPageReader(column));
      flat[schema.getFieldIndex(flatOnes.getFieldName(at))] = active[at];
    }
    records =
        others.getFieldCount() == 0
            ? null
            : new ColumnIOFactory(writer)
                .getColumnIO(others)
                .getRecordReader(pages, new ParquetRecords(others));
    leftInGroup = pages.getRowCount();
  }

  /** Parquet finds a column's pages by its name. */
  private void requireOwnName(Type column) {
    if (schema.getFields().stream()
            .filter(other -> other.getName().equals(column.getName()))
            .count()
        > 1) {
      throw layout()
          .refuse(
              "has two columns with the same name, %s, which Parquet cannot tell apart. Write it again with one of them renamed."
                  .formatted(BadRowException.quote(column.getName())));
    }
  }

  @Override
  protected boolean addPlain(int index, Cells cells, boolean isId) {
    if (loaded < row) {
      load();
    }
    FlatColumn column = flat[index];
    return column != null && column.addTo(cells, isId);
  }

  @Override
  protected JsonNode read(int index) {
    load();
    FlatColumn column = flat[index];
    JsonNode value = column != null ? column.node() : record.get(schema.getFieldName(index));
    return value == null ? Values.NODES.nullNode() : value;
  }

  @Override
  protected long position() {
    return row;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
