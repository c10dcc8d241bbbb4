package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.text.DecompressingStream;
import io.shortlist.prep.text.Lines;
import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.Charset;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** One input file. Its compression and encoding are told from its first bytes, not its name. */
public final class DataFile implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BUFFER = 1 << 16;
  private static final String GZIP = "\u001f\u008b";
  private static final String ZSTD = "(\u00b5/\u00fd";

  private final String uri;
  private final String name;
  private final long length;

  public DataFile(Path path, String name, long length) {
    this.uri = path.toUri().toString();
    this.name = name;
    this.length = length;
  }

  public Path path() {
    return new Path(URI.create(uri));
  }

  /** The file as messages call it. */
  public String name() {
    return name;
  }

  public long length() {
    return length;
  }

  public boolean isParquet(Configuration conf) throws IOException {
    String magic = magic(conf);
    return magic.startsWith("PAR1\u0015") || magic.startsWith("PAR1\u0019");
  }

  /** Whether reading can start at any byte. */
  public boolean isSplittable(Configuration conf, @Nullable String encoding) throws IOException {
    String magic = magic(conf);
    return !isCompressed(magic) && charset(magic, encoding).equals(UTF_8);
  }

  /** The lines from a byte offset on. Only a splittable file can start past 0. */
  public Lines lines(Configuration conf, @Nullable String encoding, long offset)
      throws IOException {
    FSDataInputStream file = open(conf);
    try {
      if (offset > 0) {
        file.seek(offset);
        return new Lines(file, offset);
      }
      return new Lines(decoded(unpacked(new BufferedInputStream(file, BUFFER)), encoding), 0);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private FSDataInputStream open(Configuration conf) throws IOException {
    try {
      return DataFiles.fileSystem(conf, path()).open(path());
    } catch (FileNotFoundException | AccessControlException e) {
      throw new BadInputException(
          name + " cannot be opened. Check its permissions, and that every worker can reach it.",
          e);
    }
  }

  private String magic(Configuration conf) throws IOException {
    try (InputStream in = new BufferedInputStream(open(conf))) {
      return peek(in);
    }
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(16);
    byte[] bytes = in.readNBytes(10);
    in.reset();
    return new String(bytes, ISO_8859_1);
  }

  private static boolean isCompressed(String magic) {
    return magic.startsWith(GZIP) || magic.startsWith(ZSTD) || magic.matches("BZh\\d1AY&SY");
  }

  private InputStream unpacked(InputStream in) throws IOException {
    String magic = peek(in);
    if (magic.startsWith("PK\u0003\u0004") || magic.startsWith("\u00d0\u00cf\u0011")) {
      throw new BadInputException(
          name + " is a zip archive or a workbook. Unpack it, or save the sheet as CSV.");
    }
    if (!isCompressed(magic)) {
      return in;
    }
    return new BufferedInputStream(
        new DecompressingStream(
            name,
            in,
            packed ->
                magic.startsWith(GZIP)
                    ? new GzipCompressorInputStream(packed, true)
                    : magic.startsWith(ZSTD)
                        ? new ZstdCompressorInputStream(packed)
                        : new BZip2CompressorInputStream(packed, true)),
        BUFFER);
  }

  @SuppressWarnings("deprecation") // The builder is missing from some clusters' commons-io.
  private static InputStream decoded(InputStream in, @Nullable String encoding) throws IOException {
    Charset charset = charset(peek(in), encoding);
    return charset.equals(UTF_8)
        ? in
        : new ReaderInputStream(new InputStreamReader(in, charset.newDecoder()), UTF_8, BUFFER);
  }

  /** A byte-order mark, or the zero bytes of UTF-16, outrank the stated encoding. */
  private static Charset charset(String magic, @Nullable String encoding) {
    if (magic.startsWith("\u00ff\u00fe\0\0") || magic.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (magic.startsWith("\u00ff\u00fe") || magic.matches("(?s)[^\0]\0[^\0]\0.*")) {
      return Charset.forName("UTF-16LE");
    }
    if (magic.startsWith("\u00fe\u00ff") || magic.matches("(?s)\0[^\0]\0[^\0].*")) {
      return Charset.forName("UTF-16BE");
    }
    return encoding == null || magic.startsWith("\u00ef\u00bb\u00bf")
        ? UTF_8
        : Charset.forName(encoding);
  }
}
