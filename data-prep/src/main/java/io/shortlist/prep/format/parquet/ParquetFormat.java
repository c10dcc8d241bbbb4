package io.shortlist.prep.format.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.format.FileFormat;
import io.shortlist.prep.format.FileProbe;
import io.shortlist.prep.format.RecordCursor;
import io.shortlist.prep.table.Cursor;
import java.io.IOException;
import java.util.NoSuchElementException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.spark.sql.types.StructType;

/** Parquet. A row group belongs to the range that holds its middle. */
public final class ParquetFormat implements FileFormat {
  @Override
  public String name() {
    return "Parquet";
  }

  /** Text may start with the same four letters. A file whose footer is encrypted has PARE. */
  @Override
  public boolean fits(FileProbe file) throws IOException {
    return file.magic.matches("(?s)PAR1[\\x15\\x19].*")
        || (file.magic.matches("(?s)PAR[1E].*") && file.magic.startsWith(file.tail()));
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    InputFile input =
        new InputFile() {
          @Override
          public long getLength() {
            return file.file.length();
          }

          @Override
          public SeekableInputStream newStream() throws IOException {
            return HadoopStreams.wrap(file.file.open(file.conf));
          }

          @Override
          public String toString() {
            return "the file";
          }
        };

    ParquetReadOptions options =
        HadoopReadOptions.builder(file.conf, file.file.path()).withRange(start, end).build();
    if (file.magic.startsWith("PARE")) {
      throw file.unsupported(name(), "encryption");
    }
    ParquetFileReader reader;
    try {
      reader = file.guarded(name(), () -> ParquetFileReader.open(input, options));
    } catch (BadInputException e) {
      if (hasNoRows(file)) {
        return new NoRows(file);
      }
      throw e;
    }
    try {
      requireCodecs(file, reader);
      return new ParquetCursor(file, reader);
    } catch (RuntimeException e) {
      reader.close();
      throw file.blamed(name(), e);
    }
  }

  /** Brotli and LZO need libraries that only some clusters have. */
  private void requireCodecs(FileProbe file, ParquetFileReader reader) {
    reader.getRowGroups().stream()
        .flatMap(group -> group.getColumns().stream())
        .map(ColumnChunkMetaData::getCodec)
        .filter(codec -> codec == CompressionCodecName.BROTLI || codec == CompressionCodecName.LZO)
        .filter(
            codec ->
                file.conf.getClassByNameOrNull(codec.getHadoopCompressionCodecClassName()) == null)
        .findFirst()
        .ifPresent(
            codec -> {
              throw file.unsupported(
                  name(), codec + " compression, which this Spark cannot unpack");
            });
  }

  /** The library cannot open a file without columns, which pandas writes for an empty DataFrame. */
  private static boolean hasNoRows(FileProbe file) {
    try (FSDataInputStream in = file.file.open(file.conf)) {
      long endOfFooter = file.file.length() - 2 * Integer.BYTES;
      in.seek(endOfFooter);
      in.seek(endOfFooter - Integer.reverseBytes(in.readInt()));
      return file.tail().equals("PAR1") && Util.readFileMetaData(in).getNum_rows() == 0;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private static final class NoRows extends RecordCursor {
    NoRows(FileProbe file) {
      super(file, new StructType());
    }

    @Override
    protected boolean advance() {
      return false;
    }

    @Override
    protected JsonNode read(int field) {
      throw new NoSuchElementException();
    }

    @Override
    protected long position() {
      return 0;
    }

    @Override
    public void close() {
      // Nothing is open.
    }
  }
}
