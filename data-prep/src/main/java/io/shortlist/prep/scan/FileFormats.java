package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.format.AvroFormat;
import io.shortlist.prep.format.DelimitedFormat;
import io.shortlist.prep.format.FileFormat;
import io.shortlist.prep.format.FileProbe;
import io.shortlist.prep.format.JsonLinesFormat;
import io.shortlist.prep.format.JsonListFormat;
import io.shortlist.prep.format.MatrixMarketFormat;
import io.shortlist.prep.format.NumPyFormat;
import io.shortlist.prep.format.OrcFormat;
import io.shortlist.prep.format.PartitionCursor;
import io.shortlist.prep.format.RecordCursor;
import io.shortlist.prep.format.WordVectorsFormat;
import io.shortlist.prep.format.parquet.ParquetFormat;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.FilenameUtils;
import org.apache.hadoop.conf.Configuration;

/** Knows every file format, and opens the files of one input, which must be of one family. */
public final class FileFormats implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In the order in which they are asked. The last one takes anything. */
  private static final List<FileFormat> ALL =
      List.of(
          new ParquetFormat(),
          new OrcFormat(),
          new AvroFormat(),
          new NumPyFormat(),
          new MatrixMarketFormat(),
          new JsonListFormat(),
          new JsonLinesFormat(),
          new WordVectorsFormat(),
          new DelimitedFormat());

  private static final String TEXT = "text";

  private final String family;
  private final String firstFile;
  private final TableKind kind;
  private final ReadOptions options;

  private FileFormats(String family, String firstFile, TableKind kind, ReadOptions options) {
    this.family = family;
    this.firstFile = firstFile;
    this.kind = kind;
    this.options = options;
  }

  /**
   * Looks at the first file, and at any whose name ends otherwise. The rest are checked as read.
   */
  public static FileFormats of(
      Configuration conf, List<DataFile> files, TableKind kind, ReadOptions options)
      throws IOException {
    DataFile first = files.get(0);
    if (Manifest.isOutput(files)) {
      throw new BadInputException(
          first.name()
              + " lies among the files of an output folder. Name the one file or folder in it that is meant.");
    }
    FileProbe probe = new FileProbe(conf, first, kind, options);
    FileFormats formats = new FileFormats(family(probe), first.name(), kind, options);
    for (FileFormat format : ALL) {
      boolean stated =
          ColumnRole.plain(format.name()).equals(ColumnRole.plain(options.format.name()));
      if (stated && !format.fits(probe)) {
        throw new BadInputException(
            first.name() + " is not " + format.name() + ". Leave out --format.");
      }
    }
    Set<String> endings = new HashSet<>();
    for (DataFile file : files) {
      if (endings.add(FilenameUtils.getExtension(file.name().replace(':', '_')))) {
        formats.probe(conf, file);
      }
    }
    return formats;
  }

  private static String family(FileProbe file) throws IOException {
    for (FileFormat format : ALL) {
      if (!format.isText() && format.fits(file)) {
        return format.name();
      }
    }
    return TEXT;
  }

  public boolean isText() {
    return family.equals(TEXT);
  }

  ReadOptions options() {
    return options;
  }

  /** What messages call a row's place. */
  String unit() {
    return isText() ? "line" : "row";
  }

  FileProbe probe(Configuration conf, DataFile file) throws IOException {
    FileProbe probe = new FileProbe(conf, file, kind, options);
    if (!family(probe).equals(family)) {
      throw new BadInputException(
          "Of %s and %s, only one is %s. Use a glob that matches files of one kind."
              .formatted(firstFile, file.name(), isText() ? family(probe) : family));
    }
    return probe;
  }

  static FileFormat formatOf(FileProbe file) throws IOException {
    for (FileFormat format : ALL) {
      if (format.fits(file)) {
        return format;
      }
    }
    throw new IllegalStateException("Delimited text fits any file");
  }

  /** The rows in a range of a file, with the columns that its folders give. */
  Cursor open(Configuration conf, DataFile file, long start, long end) throws IOException {
    FileProbe probe = probe(conf, file);
    return PartitionCursor.of(formatOf(probe).open(probe, start, end), file);
  }

  /** The same for a format that is not text, without the folders' columns. */
  RecordCursor openTyped(Configuration conf, DataFile file, long start, long end)
      throws IOException {
    FileProbe probe = probe(conf, file);
    return (RecordCursor) formatOf(probe).open(probe, start, end);
  }
}
