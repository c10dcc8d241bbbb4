package io.shortlist.prep.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Cursor;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Avro's container files, for which Spark 3.5 comes without a reader. A block belongs to the range
 * in which its marker starts.
 */
public final class AvroFormat implements FileFormat {
  /** The key, twice the length of its value, and the value. */
  private static final Pattern CODEC = Pattern.compile("(?s)avro\\.codec(.)([\\w-]+)");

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
    } catch (IOException | RuntimeException | LinkageError e) {
      input.close();
      requireCodec(file);
      throw file.blamed(name(), e);
    }
  }

  /**
   * The library refuses a codec that it lacks as it does a damaged file, so the header is searched.
   */
  private void requireCodec(FileProbe file) throws IOException {
    try (InputStream in = file.file.open(file.conf)) {
      Matcher named =
          CODEC.matcher(new String(in.readNBytes(1 << 20), StandardCharsets.ISO_8859_1));
      if (named.find() && named.group(1).charAt(0) / 2 <= named.group(2).length()) {
        String codec = named.group(2).substring(0, named.group(1).charAt(0) / 2);
        try {
          CodecFactory.fromString(codec);
        } catch (AvroRuntimeException e) {
          throw file.unsupported(name(), codec + " compression, which this Spark cannot unpack");
        }
      }
    }
  }

  private static final class Rows extends RecordCursor {
    private final FileProbe file;
    private final DataFileReader<GenericRecord> reader;
    private final long end;
    private @Nullable GenericRecord record;
    private long row;

    Rows(FileProbe file, DataFileReader<GenericRecord> reader, long end) {
      super(file, AvroValues.fields(reader.getSchema(), 0));
      this.file = file;
      this.reader = reader;
      this.end = end;
    }

    @Override
    protected boolean advance() {
      try {
        if (reader.pastSync(end)) {
          return false;
        } else if (!reader.hasNext()) {
          throw new EOFException("Its last block is incomplete");
        }
        record = reader.next(record);
      } catch (IOException | RuntimeException | LinkageError e) {
        throw file.blamed("Avro", e);
      }
      row++;
      return true;
    }

    @Override
    protected JsonNode read(int index) {
      return AvroValues.node(
          reader.getSchema().getFields().get(index).schema(), requireNonNull(record).get(index));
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
