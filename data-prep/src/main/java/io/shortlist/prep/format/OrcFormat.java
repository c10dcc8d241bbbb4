package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Values;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;
import org.jspecify.annotations.Nullable;

/** ORC. A stripe belongs to the range in which it starts. */
public final class OrcFormat implements FileFormat {
  @Override
  public String name() {
    return "ORC";
  }

  /** Text may start with the same three letters, but has no control character right after them. */
  @Override
  public boolean fits(FileProbe file) {
    return file.magic.matches("(?s)ORC(.{0,4}[\\x00-\\x08]|\\n.\\n).*");
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    OrcFile.ReaderOptions options =
        OrcFile.readerOptions(file.conf)
            .filesystem(DataFiles.fileSystem(file.conf, file.file.path()))
            .useUTCTimestamp(true)
            .convertToProlepticGregorian(true);
    Reader reader = file.guarded(name(), () -> OrcFile.createReader(file.file.path(), options));
    List<String> names =
        reader.getSchema().getCategory() == TypeDescription.Category.STRUCT
            ? reader.getSchema().getFieldNames()
            : List.of();
    if (names.isEmpty() || names.containsAll(List.of("operation", "originalTransaction", "row"))) {
      reader.close();
      throw new BadInputException(
          file.file.name()
              + " has no columns, or is part of a transactional Hive table, whose files also hold deleted rows. Read the table with --sql.");
    }
    return new Rows(file, reader, start, Math.min(end, file.file.length()));
  }

  private static JsonNode example(TypeDescription type) {
    return switch (type.getCategory()) {
      case STRUCT -> object(type, field -> example(type.getChildren().get(field)));
      case LIST -> Values.NODES.arrayNode().add(example(type.getChildren().get(0)));
      case MAP -> Values.NODES.objectNode();
      case BOOLEAN, BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, DECIMAL -> Values.NODES.numberNode(0);
      default -> Values.NODES.textNode("");
    };
  }

  private static ObjectNode object(TypeDescription struct, IntFunction<JsonNode> fields) {
    ObjectNode object = Values.NODES.objectNode();
    for (int field = 0; field < struct.getChildren().size(); field++) {
      JsonNode value = fields.apply(field);
      if (!value.isNull()) {
        object.set(struct.getFieldNames().get(field), value);
      }
    }
    return object;
  }

  private static JsonNode node(TypeDescription type, ColumnVector vector, int row) {
    int at = vector.isRepeating ? 0 : row;
    List<TypeDescription> inner = type.getChildren();
    if (!vector.noNulls && vector.isNull[at]) {
      return Values.NODES.nullNode();
    } else if (vector instanceof BytesColumnVector text) {
      byte[] bytes =
          text.length[at] == 0
              ? new byte[0]
              : Arrays.copyOfRange(
                  text.vector[at], text.start[at], text.start[at] + text.length[at]);
      return type.getCategory() == TypeDescription.Category.BINARY
          ? Values.ofBytes(bytes)
          : Values.NODES.textNode(new String(bytes, UTF_8));
    } else if (vector instanceof LongColumnVector whole) {
      return type.getCategory() == TypeDescription.Category.DATE
          ? Values.ofDay(whole.vector[at])
          : Values.NODES.numberNode(whole.vector[at]);
    } else if (vector instanceof DoubleColumnVector number) {
      return type.getCategory() == TypeDescription.Category.FLOAT
          ? Values.NODES.numberNode((float) number.vector[at])
          : Values.NODES.numberNode(number.vector[at]);
    } else if (vector instanceof DecimalColumnVector decimal) {
      return Values.ofDecimal(decimal.vector[at].getHiveDecimal().bigDecimalValue());
    } else if (vector instanceof TimestampColumnVector time) {
      return Values.ofTime(time.time[at], 1000);
    } else if (vector instanceof StructColumnVector struct) {
      return Values.unwrapVector(
          object(type, field -> node(inner.get(field), struct.fields[field], at)));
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

  /** Reads no batch until a field is asked for, and then only the selected columns. */
  private static final class Rows extends RecordCursor {
    private final FileProbe file;
    private final Reader reader;
    private final Reader.Options range;
    private final List<TypeDescription> types;
    private final VectorizedRowBatch batch;
    private final long rows;
    private @Nullable RecordReader batches;
    private long row;
    private long beforeBatch;

    Rows(FileProbe file, Reader reader, long start, long end) {
      super(file.layoutOf((ObjectNode) example(reader.getSchema())));
      this.file = file;
      this.reader = reader;
      range = reader.options().range(start, end - start);
      types = reader.getSchema().getChildren();
      batch = reader.getSchema().createRowBatch();
      rows =
          reader.getStripes().stream()
              .filter(stripe -> stripe.getOffset() >= start && stripe.getOffset() < end)
              .mapToLong(stripe -> stripe.getNumberOfRows())
              .sum();
    }

    @Override
    public boolean next() {
      if (row == rows) {
        return false;
      }
      row++;
      return true;
    }

    /** The current row's place in the batch. */
    private int place() {
      while (row > beforeBatch + batch.size) {
        beforeBatch += batch.size;
        file.guarded("ORC", this::nextBatch);
      }
      return (int) (row - beforeBatch - 1);
    }

    private VectorizedRowBatch nextBatch() throws IOException {
      if (batches == null) {
        boolean[] included = new boolean[reader.getSchema().getMaximumId() + 1];
        included[0] = true;
        for (int field = 0; field < types.size(); field++) {
          Arrays.fill(
              included,
              types.get(field).getId(),
              types.get(field).getMaximumId() + 1,
              isUsed(field));
        }
        batches = reader.rows(range.include(included));
      }
      if (!batches.nextBatch(batch)) {
        throw new EOFException("It has fewer rows than its footer says");
      }
      return batch;
    }

    @Override
    protected JsonNode field(int index) {
      int at = place();
      return node(types.get(index), batch.cols[index], at);
    }

    @Override
    public long line() {
      return row;
    }

    @Override
    public void close() throws IOException {
      try (reader) {
        if (batches != null) {
          batches.close();
        }
      }
    }
  }
}
