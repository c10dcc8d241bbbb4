package io.shortlist.prep.files;

import io.shortlist.prep.table.BadRowException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;

/**
 * Walks the lines of a stream without copying them. LF, CRLF and CR all end a line. The current row
 * is {@code bytes[start, end)}: one line, or more after {@link #extend}.
 */
public final class Lines implements Closeable {
  public static final int LONGEST_LINE = 64 << 20;

  private final InputStream in;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  public byte[] bytes;
  public int start;
  public int end;

  private int following;
  private int filled;
  private long bufferOffset;
  private boolean exhausted;
  private long count;
  private long number;

  public Lines(InputStream in, long offset) {
    this.in = in;
    this.bufferOffset = offset;
    this.bytes = new byte[1 << 16];
  }

  /** The lines of a text that is in memory. */
  public Lines(byte[] text) {
    this.in = InputStream.nullInputStream();
    this.bytes = text;
    this.filled = text.length;
    this.exhausted = true;
  }

  /** The byte offset of the line that {@link #next} would give. */
  public long offset() {
    return bufferOffset + following;
  }

  /** The line on which the current row starts, from 1. */
  public long number() {
    return number;
  }

  /** The lines passed so far. */
  public long count() {
    return count;
  }

  /** Passes the rest of a line that belongs to an earlier split, without counting it. */
  public void skipPartial() throws IOException {
    next();
    count = 0;
  }

  public boolean next() throws IOException {
    start = following;
    number = count + 1;
    if (!extend()) {
      return false;
    }
    // Files joined with cat have byte-order marks on later lines too.
    if (end - start >= 3
        && bytes[start] == (byte) 0xEF
        && bytes[start + 1] == (byte) 0xBB
        && bytes[start + 2] == (byte) 0xBF) {
      start += 3;
    }
    return true;
  }

  /** Adds the next line to the current row. This may move the row within {@link #bytes}. */
  public boolean extend() throws IOException {
    int at = following;
    while (true) {
      byte[] buffer = bytes;
      int limit = filled;
      at = lineEnd(buffer, at, limit);
      if (at + 1 < limit || exhausted) {
        break;
      }
      at -= refill();
    }
    if (following == filled) {
      return false;
    }
    end = at;
    boolean pair = at + 1 < filled && bytes[at] == '\r' && bytes[at + 1] == '\n';
    following = Math.min(filled, at + (pair ? 2 : 1));
    count++;
    return true;
  }

  /** Looks at eight bytes at a time for one below 14, as both line ends are. */
  private static int lineEnd(byte[] buffer, int from, int limit) {
    int at = from;
    while (at + Long.BYTES <= limit) {
      long word = (long) LONGS.get(buffer, at);
      long low = (word - 0x0E0E0E0E0E0E0E0EL) & ~word & 0x8080808080808080L;
      if (low == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Long.numberOfTrailingZeros(low) >>> 3;
      if (buffer[at] == '\n' || buffer[at] == '\r') {
        return at;
      }
      at++;
    }
    while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
      at++;
    }
    return at;
  }

  /** Undoes every {@link #extend} of the current row. */
  public void retract() throws IOException {
    following = start;
    count = number - 1;
    extend();
  }

  public boolean isBlank() {
    for (int at = start; at < end; at++) {
      if (bytes[at] != ' ' && bytes[at] != '\t') {
        return false;
      }
    }
    return true;
  }

  /** Reads on, and returns how far the buffer's content moved. */
  private int refill() throws IOException {
    int shift = start;
    if (shift > 0) {
      System.arraycopy(bytes, shift, bytes, 0, filled - shift);
    }
    bufferOffset += shift;
    start = 0;
    end -= shift;
    following -= shift;
    filled -= shift;
    if (filled > LONGEST_LINE) {
      throw new BadRowException(
          "the line is longer than the limit of 64 MiB. Check that the file has a row a line");
    }
    if (filled == bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(2 * filled, LONGEST_LINE + 2));
    }
    try {
      int read = in.read(bytes, filled, bytes.length - filled);
      exhausted = read < 0;
      filled += Math.max(read, 0);
    } catch (CharacterCodingException e) {
      throw BadRowException.ofWholeFile(
          "from about here on, the text is not in the file's encoding. Check --encoding");
    }
    return shift;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
