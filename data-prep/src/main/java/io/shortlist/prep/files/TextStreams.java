package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a file as UTF-8. Its compression and encoding are told from its first bytes. */
public final class TextStreams {
  private static final int BUFFER = 1 << 16;
  private static final int TRIAL_BYTES = 4 << 20;
  private static final String GZIP = "\u001f\u008b";
  private static final String ZSTD = "(\u00b5/\u00fd";
  private static final String XZ = "\u00fd7zXZ";

  private TextStreams() {}

  /** Whether the file's bytes are the text itself, so that any of them can be reached at once. */
  public static boolean isPlain(String magic, @Nullable String encoding) {
    return !isCompressed(magic) && charset(magic, encoding).equals(UTF_8);
  }

  /** Whether unpacking is so much faster than parsing that several tasks may each unpack it. */
  public static boolean unpacksFast(String magic) {
    return magic.startsWith(GZIP) || magic.startsWith(ZSTD);
  }

  /** About how long the text is, by how much its beginning grows. */
  public static long estimatedLength(Configuration conf, DataFile file, @Nullable String encoding)
      throws IOException {
    try (FSDataInputStream packed = file.open(conf);
        InputStream text = decoded(unpacked(file, new BufferedInputStream(packed)), encoding)) {
      long read = IOUtils.skip(text, TRIAL_BYTES);
      return read < TRIAL_BYTES
          ? read
          : (long) ((double) file.length() * read / Math.max(1, packed.getPos()));
    } catch (CharacterCodingException e) {
      return 0; // The reader reports it, with the line.
    }
  }

  /** The lines from a byte of the text on. */
  public static Lines lines(
      Configuration conf, DataFile file, @Nullable String encoding, long offset)
      throws IOException {
    boolean seeks = offset > 0 && isPlain(file.magic(conf), encoding);
    FSDataInputStream raw = file.open(conf);
    try {
      if (seeks) {
        raw.seek(offset);
        return new Lines(raw, offset);
      }
      InputStream text = decoded(unpacked(file, new BufferedInputStream(raw)), encoding);
      return new Lines(text, skip(text, offset));
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  private static long skip(InputStream text, long bytes) throws IOException {
    byte[] buffer = new byte[(int) Math.min(bytes, BUFFER)];
    long left = bytes;
    try {
      for (int read = 0; left > 0 && read >= 0; left -= Math.max(read, 0)) {
        read = text.read(buffer, 0, (int) Math.min(left, buffer.length));
      }
    } catch (CharacterCodingException e) {
      throw BadRowException.ofWholeFile("the text is not in the file's encoding. Check --encoding");
    }
    return bytes - left;
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(16);
    byte[] bytes = in.readNBytes(10);
    in.reset();
    return new String(bytes, ISO_8859_1);
  }

  private static boolean isCompressed(String magic) {
    return unpacksFast(magic) || magic.startsWith(XZ) || magic.matches("BZh\\d1AY&SY");
  }

  private static InputStream unpacked(DataFile file, InputStream in) throws IOException {
    String magic = peek(in);
    if (magic.startsWith("PK\u0003\u0004") || magic.startsWith("\u00d0\u00cf\u0011")) {
      throw new BadInputException(
          file.name() + " is a zip archive or a workbook. Unpack it, or save the sheet as CSV.");
    }
    if (!isCompressed(magic)) {
      return in;
    }
    return new BufferedInputStream(
        new DecompressingStream(file.name(), in, packed -> decompressor(magic, packed)), BUFFER);
  }

  private static InputStream decompressor(String magic, InputStream packed) throws IOException {
    if (magic.startsWith(GZIP)) {
      return new GzipCompressorInputStream(packed, true);
    } else if (magic.startsWith(ZSTD)) {
      return new ZstdCompressorInputStream(packed);
    }
    return magic.startsWith(XZ)
        ? new XZCompressorInputStream(packed, true)
        : new BZip2CompressorInputStream(packed, true);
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
