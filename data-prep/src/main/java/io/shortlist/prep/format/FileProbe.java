package io.shortlist.prep.format;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A file about to be read, with what it should hold, and its beginning once that is asked for. */
public final class FileProbe {
  public final Configuration conf;
  public final DataFile file;
  public final TableKind kind;
  public final ReadOptions options;
  public final String magic;
  private @Nullable TextSample sample;

  public FileProbe(Configuration conf, DataFile file, TableKind kind, ReadOptions options)
      throws IOException {
    this.conf = conf;
    this.file = file;
    this.kind = kind;
    this.options = options;
    this.magic = file.magic(conf);
  }

  public TextSample sample() throws IOException {
    if (sample == null) {
      sample = TextSample.of(conf, file, options.encoding);
    }
    return sample;
  }

  /** Its last bytes, a character each. */
  public String tail() throws IOException {
    return file.tail(conf);
  }

  /** Runs a step of a format's library, and reports what it throws as {@link #blamed} does. */
  public <T> T guarded(String format, IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException | RuntimeException | LinkageError e) {
      throw blamed(format, e);
    }
  }

  /** What a library throws is the file's fault, unless it is an outage, which is worth a retry. */
  public RuntimeException blamed(String format, Throwable thrown) {
    if (thrown instanceof BadInputException known) {
      return known;
    }
    boolean outage = ExceptionUtils.getThrowableList(thrown).stream().anyMatch(FileProbe::isOutage);
    if (outage) {
      return new UncheckedIOException(new IOException(thrown));
    }
    return ExceptionUtils.getThrowableList(thrown).stream().anyMatch(FileProbe::isMissingFeature)
        ? unsupported(format, "something that its reader lacks (" + said(thrown) + ")")
        : damaged(format, thrown);
  }

  private static boolean isOutage(Throwable cause) {
    return cause instanceof java.io.InterruptedIOException
        || cause instanceof java.net.SocketException
        || cause
            .getClass()
            .getName()
            .matches("org\\.apache\\.hadoop\\.(hdfs|ipc|fs\\.(s3a|azure)).*");
  }

  private static boolean isMissingFeature(Throwable cause) {
    return cause instanceof LinkageError
        || cause instanceof ClassNotFoundException
        || cause instanceof UnsupportedOperationException
        || cause instanceof org.apache.parquet.crypto.ParquetCryptoRuntimeException;
  }

  /** For a sound file that cannot be read here. */
  public BadInputException unsupported(String format, String feature) {
    return new BadInputException(
        "%s is %s with %s. Write it again with the usual settings, such as Snappy or Zstandard compression."
            .formatted(file.name(), format, feature));
  }

  private BadInputException damaged(String format, Throwable cause) {
    return new BadInputException(
        "%s is %s, but damaged, cut short or still being written. Copy or export it again. Its reader says: %s"
            .formatted(file.name(), format, said(cause)),
        cause);
  }

  private static String said(Throwable cause) {
    String line =
        String.valueOf(ExceptionUtils.getRootCauseMessage(cause)).lines().findFirst().orElse("");
    return StringUtils.abbreviate(line.replaceFirst("^\\w+: ", ""), 200);
  }
}
