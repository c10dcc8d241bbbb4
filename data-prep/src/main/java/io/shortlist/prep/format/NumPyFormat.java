package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.sql.types.StructType;

/**
 * A matrix that numpy.save wrote, with a vector in each row. A row belongs to the range in which it
 * starts.
 */
public final class NumPyFormat implements FileFormat {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("([<>|])(f[248]|i[1248]|u1)");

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
    if (file.kind != TableKind.VECTORS) {
      throw new BadInputException(
          file.file.name()
              + " is a NumPy array, which can hold only embeddings. Pass it as --item-embeddings, or save it as CSV.");
    }
    FSDataInputStream in = file.file.open(file.conf);
    try {
      return new Rows(file, in, header(in), start, end);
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

  private static final class Rows extends RecordCursor {
    private final FSDataInputStream stream;
    private final DataInputStream in;
    private final String type;
    private final ByteBuffer row;
    private final int dimensions;
    private final long rows;
    private long passed;

    Rows(FileProbe file, FSDataInputStream stream, JsonNode header, long start, long end)
        throws IOException {
      super(file, StructType.fromDDL("vector array<double>"));
      this.stream = stream;
      Matcher form = TYPE.matcher(header.path("descr").asText());
      JsonNode shape = header.path("shape");
      dimensions = shape.path(1).asInt();
      if (!form.matches()
          || shape.size() != 2
          || dimensions < 1
          || header.path("fortran_order").asBoolean()) {
        throw layout()
            .refuse(
                "is not a matrix of numbers stored row by row. Save numpy.ascontiguousarray(vectors, dtype=\"float32\"), with a row for each vector.");
      }
      type = form.group(2);
      long bytes = (long) dimensions * (type.charAt(1) - '0');
      long data = stream.getPos();
      long all = shape.path(0).asLong();
      if (all < 0 || (file.file.length() - data) / bytes < all) {
        throw new EOFException("It has fewer rows than its header says");
      }
      row = ByteBuffer.allocate(all == 0 ? 0 : Math.toIntExact(bytes));
      row.order(form.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      LongUnaryOperator before =
          offset -> Math.min(all, Math.max(0, Math.floorDiv(offset - data - 1, bytes) + 1));
      rows = before.applyAsLong(end) - before.applyAsLong(start);
      stream.seek(rows == 0 ? 0 : data + before.applyAsLong(start) * bytes);
      in = new DataInputStream(new BufferedInputStream(stream, 1 << 16));
    }

    @Override
    protected boolean advance() throws IOException {
      if (passed == rows) {
        return false;
      }
      in.readFully(row.array());
      passed++;
      return true;
    }

    @Override
    protected JsonNode read(int field) {
      row.rewind();
      return Values.ofNumbers(DoubleStream.generate(this::number).limit(dimensions).toArray());
    }

    private double number() {
      return switch (type) {
        case "f2" -> Values.half(row.getShort());
        case "f4" -> Values.widened(row.getFloat());
        case "f8" -> row.getDouble();
        case "i1" -> row.get();
        case "i2" -> row.getShort();
        case "i4" -> row.getInt();
        case "i8" -> (double) row.getLong();
        default -> Byte.toUnsignedInt(row.get());
      };
    }

    @Override
    protected long position() {
      return passed;
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }
}
