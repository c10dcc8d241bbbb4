package io.shortlist.prep.format.parquet;

import io.shortlist.prep.format.FileFormat;
import io.shortlist.prep.format.FileProbe;
import io.shortlist.prep.table.Cursor;
import java.io.IOException;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** Parquet. A row group belongs to the range that holds its middle. */
public final class ParquetFormat implements FileFormat {
  @Override
  public String name() {
    return "Parquet";
  }

  @Override
  public boolean fits(FileProbe file) {
    return file.magic.startsWith("PAR1\u0015") || file.magic.startsWith("PAR1\u0019");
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
    return new ParquetCursor(
        file, file.guarded(name(), () -> ParquetFileReader.open(input, options)));
  }
}
