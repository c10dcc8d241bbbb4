package io.shortlist.prep.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Values;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Avro's container files. A block belongs to the range in which its marker starts. */
public final class AvroFormat implements FileFormat {
  private static final Map<String, Long> PER_SECOND =
      Map.of("millis", 1000L, "micros", 1_000_000L, "nanos", 1_000_000_000L);

  @Override
  public String name() {
    return "Avro";
  }

  @Override
  public boolean fits(FileProbe file) {
    return file.magic.startsWith("Obj\u0001");
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    Input input = new Input(file.file.open(file.conf), file.file.length());
    try {
      DataFileReader<GenericRecord> reader =
          new DataFileReader<>(input, new GenericDatumReader<>());
      if (reader.getSchema().getType() != Schema.Type.RECORD) {
        throw new BadInputException(
            file.file.name() + " holds single values, and not records with columns.");
      }
      reader.sync(start);
      return new Rows(file, reader, Math.min(end, file.file.length()));
    } catch (IOException | RuntimeException e) {
      input.close();
      throw file.blamed(name(), e);
    }
  }

  /** A record may hold records of its own type, so the depth is bounded. */
  private static JsonNode example(Schema type, int depth) {
    return switch (type.getType()) {
      case RECORD -> {
        ObjectNode object = Values.NODES.objectNode();
        for (Schema.Field field : depth > 6 ? List.<Schema.Field>of() : type.getFields()) {
          object.set(field.name(), example(field.schema(), depth + 1));
        }
        yield object;
      }
      case UNION ->
          type.getTypes().stream()
              .filter(one -> one.getType() != Schema.Type.NULL)
              .findFirst()
              .map(one -> example(one, depth))
              .orElse(Values.NODES.nullNode());
      case ARRAY -> Values.NODES.arrayNode().add(example(type.getElementType(), depth));
      case MAP -> Values.NODES.objectNode();
      case BOOLEAN, INT, LONG, FLOAT, DOUBLE -> Values.NODES.numberNode(0);
      default -> Values.NODES.textNode("");
    };
  }

  private static JsonNode node(Schema type, @Nullable Object value) {
    if (value == null) {
      return Values.NODES.nullNode();
    }
    return switch (type.getType()) {
      case UNION -> node(type.getTypes().get(GenericData.get().resolveUnion(type, value)), value);
      case RECORD -> {
        ObjectNode object = Values.NODES.objectNode();
        for (Schema.Field field : type.getFields()) {
          Object inner = ((GenericRecord) value).get(field.pos());
          if (inner != null) {
            object.set(field.name(), node(field.schema(), inner));
          }
        }
        yield Values.unwrapVector(object);
      }
      case ARRAY -> {
        ArrayNode list = Values.NODES.arrayNode();
        ((Collection<?>) value).forEach(element -> list.add(node(type.getElementType(), element)));
        yield list;
      }
      case MAP -> {
        ObjectNode map = Values.NODES.objectNode();
        ((Map<?, ?>) value)
            .forEach((key, inner) -> map.set(key.toString(), node(type.getValueType(), inner)));
        yield map;
      }
      case INT, LONG -> whole(type, ((Number) value).longValue());
      case FLOAT -> Values.NODES.numberNode((Float) value);
      case DOUBLE -> Values.NODES.numberNode((Double) value);
      case BOOLEAN -> Values.NODES.booleanNode((Boolean) value);
      case BYTES, FIXED ->
          bytes(
              type,
              value instanceof GenericFixed fixed
                  ? ByteBuffer.wrap(fixed.bytes())
                  : (ByteBuffer) value);
      default -> Values.NODES.textNode(value.toString());
    };
  }

  private static JsonNode whole(Schema type, long value) {
    String meaning = type.getLogicalType() == null ? "" : type.getLogicalType().getName();
    Long perSecond =
        meaning.contains("timestamp-")
            ? PER_SECOND.get(meaning.substring(meaning.lastIndexOf('-') + 1))
            : null;
    if (perSecond != null) {
      return Values.ofTime(value, perSecond);
    }
    return meaning.equals("date") ? Values.ofDay(value) : Values.NODES.numberNode(value);
  }

  private static JsonNode bytes(Schema type, ByteBuffer value) {
    byte[] bytes = new byte[value.remaining()];
    value.duplicate().get(bytes);
    return type.getLogicalType() instanceof LogicalTypes.Decimal decimal && bytes.length > 0
        ? Values.ofDecimal(new BigDecimal(new BigInteger(bytes), decimal.getScale()))
        : Values.ofBytes(bytes);
  }

  private static final class Rows extends RecordCursor {
    private final FileProbe file;
    private final DataFileReader<GenericRecord> reader;
    private final long end;
    private @Nullable GenericRecord record;
    private long row;

    Rows(FileProbe file, DataFileReader<GenericRecord> reader, long end) {
      super(file.layoutOf((ObjectNode) example(reader.getSchema(), 0)));
      this.file = file;
      this.reader = reader;
      this.end = end;
    }

    @Override
    public boolean next() {
      try {
        if (reader.pastSync(end)) {
          return false;
        } else if (!reader.hasNext()) {
          throw new EOFException("Its last block is incomplete");
        }
        record = reader.next(record);
      } catch (IOException | RuntimeException e) {
        throw file.blamed("Avro", e);
      }
      row++;
      return true;
    }

    @Override
    protected JsonNode field(int index) {
      return node(
          reader.getSchema().getFields().get(index).schema(), requireNonNull(record).get(index));
    }

    @Override
    public long line() {
      return row;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }

  private record Input(FSDataInputStream stream, long length) implements SeekableInput {
    @Override
    public void seek(long position) throws IOException {
      stream.seek(position);
    }

    @Override
    public long tell() throws IOException {
      return stream.getPos();
    }

    @Override
    public int read(byte[] bytes, int from, int count) throws IOException {
      return stream.read(bytes, from, count);
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }
}
