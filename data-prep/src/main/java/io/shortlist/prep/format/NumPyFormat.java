package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.sql.types.StructType;

/**
 * An array that numpy.save wrote: a matrix with a vector in each row, or a list of ids. A row
 * belongs to the range in which it would start if the array were stored row by row.
 */
public final class NumPyFormat implements FileFormat {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int BATCH_BYTES = 4 << 20;
  private static final Pattern NUMBERS = Pattern.compile("[<>|](f[248]|i[1248]|u1)");
  private static final Pattern IDS = Pattern.compile("[<>|](i[1248]|U[1-9]\\d{0,3})");

  @Override
  public String name() {
    return "NumPy";
  }

  @Override
  public boolean fits(FileProbe file) {
    return file.magic.startsWith("\u0093NUMPY");
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    FSDataInputStream in = file.file.open(file.conf);
    try {
      JsonNode header = header(in);
      return new Rows(file, schema(file, header), in, header, start, end);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw file.blamed(name(), e);
    }
  }

  /**
   * After the name and the version come the header's length and the header, a Python dictionary.
   */
  private static JsonNode header(FSDataInputStream in) throws IOException {
    boolean firstVersion = in.readNBytes(8)[6] == 1;
    int length =
        firstVersion
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    String text = new String(in.readNBytes(Math.min(length, LONGEST_HEADER)), ISO_8859_1);
    return Values.parse(PythonLiterals.asJson(text.replaceFirst(",\\s*}\\s*$", "}")), "header");
  }

  private static StructType schema(FileProbe file, JsonNode header) {
    String type = header.path("descr").asText();
    JsonNode shape = header.path("shape");
    if (file.kind == TableKind.ITEMS && shape.size() == 1 && IDS.matcher(type).matches()) {
      return StructType.fromDDL("item string");
    } else if (file.kind == TableKind.VECTORS
        && shape.size() == 2
        && shape.path(1).asInt() > 0
        && NUMBERS.matcher(type).matches()) {
      return StructType.fromDDL("vector array<double>");
    }
    throw new BadInputException(
        file.file.name()
            + switch (file.kind) {
              case ITEMS ->
                  " is not a list of whole numbers or of text. Save numpy.array(ids, dtype=str).";
              case VECTORS ->
                  " is not a matrix of numbers. Save numpy.array(vectors, dtype=\"float32\"), with a row for each vector.";
              default ->
                  " is a NumPy array, which can hold only embeddings or ids. Pass it as --item-embeddings, or save it as CSV.";
            });
  }

  private static final class Rows extends RecordCursor {
    private final FSDataInputStream in;
    private final String type;
    private final boolean isList;
    private final boolean byColumns;
    private final int valueBytes;
    private final int dimensions;
    private final long dataOffset;
    private final long allRows;
    private final long first;
    private final long rows;
    private final ByteBuffer batch;
    private final int batchRows;
    private long passed;

    Rows(
        FileProbe file,
        StructType schema,
        FSDataInputStream in,
        JsonNode header,
        long start,
        long end)
        throws IOException {
      super(file, schema);
      this.in = in;
      String stated = header.path("descr").asText();
      type = stated.substring(1);
      isList = header.path("shape").size() == 1;
      byColumns = header.path("fortran_order").asBoolean();
      valueBytes = Integer.parseInt(type.substring(1)) * (type.startsWith("U") ? Integer.BYTES : 1);
      dimensions = header.path("shape").path(1).asInt(1);
      dataOffset = in.getPos();
      allRows = header.path("shape").path(0).asLong();
      long rowBytes = (long) dimensions * valueBytes;
      if (allRows < 0 || (file.file.length() - dataOffset) / rowBytes < allRows) {
        throw new EOFException("It has fewer rows than its header says");
      }
      LongUnaryOperator before =
          offset ->
              Math.min(allRows, Math.max(0, Math.floorDiv(offset - dataOffset - 1, rowBytes) + 1));
      first = before.applyAsLong(start);
      rows = before.applyAsLong(end) - first;
      batchRows = (int) Math.min(rows, 1 + BATCH_BYTES / rowBytes);
      batch = ByteBuffer.allocate(Math.toIntExact(batchRows * rowBytes));
      batch.order(stated.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    protected boolean advance() throws IOException {
      if (passed == rows) {
        return false;
      } else if (passed % batchRows == 0) {
        load(first + passed, (int) Math.min(batchRows, rows - passed));
      }
      passed++;
      return true;
    }

    private void load(long from, int count) throws IOException {
      if (!byColumns) {
        in.readFully(
            dataOffset + from * dimensions * valueBytes,
            batch.array(),
            0,
            count * dimensions * valueBytes);
        return;
      }
      for (int column = 0; column < dimensions; column++) {
        in.readFully(
            dataOffset + (column * allRows + from) * valueBytes,
            batch.array(),
            column * batchRows * valueBytes,
            count * valueBytes);
      }
    }

    private int offsetOf(int column) {
      int row = (int) ((passed - 1) % batchRows);
      return valueBytes * (byColumns ? column * batchRows + row : row * dimensions + column);
    }

    @Override
    protected JsonNode read(int field) {
      if (isList) {
        return Values.NODES.textNode(
            type.startsWith("U") ? text(offsetOf(0)) : Long.toString(whole(offsetOf(0))));
      }
      return Values.ofNumbers(
          IntStream.range(0, dimensions).map(this::offsetOf).mapToDouble(this::number).toArray());
    }

    /** Four bytes a character, and then zeros. */
    private String text(int at) {
      StringBuilder text = new StringBuilder();
      IntStream.range(0, valueBytes / Integer.BYTES)
          .map(place -> batch.getInt(at + Integer.BYTES * place))
          .filter(code -> code != 0)
          .forEach(
              code -> text.appendCodePoint(Character.isValidCodePoint(code) ? code : '\ufffd'));
      return text.toString();
    }

    private double number(int at) {
      return switch (type) {
        case "f2" -> Values.half(batch.getShort(at));
        case "f4" -> Values.widened(batch.getFloat(at));
        case "f8" -> batch.getDouble(at);
        default -> (double) whole(at);
      };
    }

    private long whole(int at) {
      return switch (type) {
        case "i1" -> batch.get(at);
        case "i2" -> batch.getShort(at);
        case "i4" -> batch.getInt(at);
        case "i8" -> batch.getLong(at);
        default -> Byte.toUnsignedInt(batch.get(at));
      };
    }

    @Override
    protected long position() {
      return passed;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
