package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Writes text files from the driver. */
public final class TextFiles {
  private TextFiles() {}

  /** Makes a new UTF-8 file. It never replaces one. */
  public static void write(Configuration conf, Path path, IOConsumer<Writer> content) {
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(DataFiles.fileSystem(conf, path).create(path, false), UTF_8))) {
      content.accept(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
