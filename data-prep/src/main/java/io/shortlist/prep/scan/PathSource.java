package io.shortlist.prep.scan;

import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.FileListing;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.files.TableFolder;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/** A file, a folder, a glob, or the folder of a table that has its own reader. */
public record PathSource(String name) implements Source {
  @Override
  public Scan scan(SparkSession spark, Reading reading) {
    Configuration conf = DataFiles.settings(spark);
    try {
      FileListing listing = FileListing.of(conf, name);
      TableFolder table = listing.table();
      if (table != null) {
        Scan scan =
            new DataFrameSource(name, TableReaders.read(() -> spark, table)).scan(spark, reading);
        return scan.noting(List.of(table.description() + ", and its current rows were read."));
      }
      return new FileScanner(spark, conf, name, listing.files(), reading)
          .scan()
          .noting(listing.notes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<String> read(
      Configuration conf, TableKind kind, ReadOptions options, SideTable.RowReader reader) {
    try {
      FileListing listing =
          FileListing.of(conf, kind == TableKind.ITEMS ? Manifest.itemsIn(conf, name) : name);
      TableFolder table = listing.table();
      if (table != null) {
        return new DataFrameSource(name, TableReaders.read(TableReaders::session, table))
            .read(conf, kind, options, reader);
      }
      Set<String> notes = new LinkedHashSet<>(listing.notes());
      FileFormats formats = FileFormats.of(conf, listing.files(), kind, options);
      for (DataFile file : listing.files()) {
        if (reader.hasEnough()) {
          break;
        }
        try (Cursor rows = formats.open(conf, file, 0, Long.MAX_VALUE)) {
          SideTable.drain(rows, formats.unit(), reader);
          rows.notes().forEach(note -> notes.add(name + ": " + note));
        }
      }
      return List.copyOf(notes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
