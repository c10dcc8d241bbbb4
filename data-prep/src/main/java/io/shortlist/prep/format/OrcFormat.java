package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.TableFolder;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import java.io.EOFException;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.RecordReaderImpl;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** ORC. A stripe belongs to the range in which it starts. */
public final class OrcFormat implements FileFormat {
  @Override
  public String name() {
    return "ORC";
  }

  /**
   * Text may start with the same three letters, but has no control character after them, nor at its
   * end.
   */
  @Override
  public boolean fits(FileProbe file) throws IOException {
    return file.magic.startsWith("ORC")
        && (file.magic.matches("(?s)ORC(.{0,4}[\\x00-\\x08]|\\n.\\n).*")
            || file.tail().matches("(?s)ORC[^\\n\\r]"));
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    OrcFile.ReaderOptions options =
        OrcFile.readerOptions(file.conf)
            .filesystem(DataFiles.fileSystem(file.conf, file.file.path()))
            .useUTCTimestamp(true)
            .convertToProlepticGregorian(true);
    Reader reader = file.guarded(name(), () -> OrcFile.createReader(file.file.path(), options));
    try {
      requireCurrentRows(file, reader.getSchema());
      OrcValues values = new OrcValues(file.guarded(name(), () -> zoneOfInstants(reader)));
      return new Rows(file, reader, values, start, Math.min(end, file.file.length()));
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  private static void requireCurrentRows(FileProbe file, TypeDescription schema) {
    if (schema.getCategory() != TypeDescription.Category.STRUCT) {
      throw new BadInputException(
          file.file.name() + " holds single values, and not records with columns.");
    } else if (schema
        .getFieldNames()
        .containsAll(List.of("operation", "originalTransaction", "row"))) {
      throw TableFolder.transactional(file.file.name());
    }
  }

  /**
   * ORC's timestamp is what a clock showed, and is taken as UTC. But Spark stores an instant in it,
   * by the clock of the machine that wrote the file. For Spark's files, this is that machine's
   * zone.
   */
  private static @Nullable ZoneId zoneOfInstants(Reader reader) throws IOException {
    if (!reader.hasMetadataValue("org.apache.spark.version")) {
      return null;
    } else if (reader.getStripes().isEmpty()) {
      return ZoneOffset.UTC;
    }
    try (RecordReader none = reader.rows(reader.options().range(0, 0))) {
      String zone =
          ((RecordReaderImpl) none)
              .readStripeFooter(reader.getStripes().get(0))
              .getWriterTimezone();
      return TimeZone.getTimeZone(zone).toZoneId();
    }
  }

  /** Reads no batch until a field is asked for, and then only the selected columns. */
  private static final class Rows extends RecordCursor {
    private final FileProbe file;
    private final Reader reader;
    private final OrcValues values;
    private final StructField[] fields;
    private final Reader.Options range;
    private final List<TypeDescription> types;
    private final VectorizedRowBatch batch;
    private final long rows;
    private @Nullable RecordReader batches;
    private long row;
    private long beforeBatch;

    Rows(FileProbe file, Reader reader, OrcValues values, long start, long end) {
      super(file, values.fields(reader.getSchema()));
      this.values = values;
      fields = schema().fields();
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
    protected boolean advance() {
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
    protected boolean addPlain(int field, Cells cells, boolean isId) {
      int at = place();
      return OrcValues.add(cells, fields[field].dataType(), batch.cols[field], at, isId);
    }

    @Override
    protected JsonNode read(int index) {
      int at = place();
      return values.node(types.get(index), batch.cols[index], at);
    }

    @Override
    protected long position() {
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
