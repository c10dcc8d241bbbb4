package io.shortlist.prep.format.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.io.ParquetDecodingException;

/** Strings in Parquet's plain encoding, where each follows the four bytes of its length. */
final class PlainStrings {
  final byte[] bytes;

  /** Where the first string's length starts, and then where each string ends. */
  final int[] ends;

  /** For a reader that takes them in order. */
  int next;

  PlainStrings(ByteBuffer page, int count) {
    ByteBuffer own =
        page.hasArray() ? page : ByteBuffer.allocate(page.remaining()).put(page).flip();
    if (count < 0 || count > own.remaining() / Integer.BYTES) {
      throw cutShort();
    }
    bytes = own.array();
    ends = new int[count + 1];
    ends[0] = own.arrayOffset() + own.position();
    int limit = ends[0] + own.remaining();
    ByteBuffer lengths = ByteBuffer.wrap(bytes, 0, limit).order(ByteOrder.LITTLE_ENDIAN);
    for (int string = 0; string < count; string++) {
      int length = lengths.getInt(ends[string]);
      int start = ends[string] + Integer.BYTES;
      if (length < 0 || length > limit - start) {
        throw cutShort();
      }
      ends[string + 1] = start + length;
    }
  }

  private static ParquetDecodingException cutShort() {
    return new ParquetDecodingException("a page ends before its strings do");
  }
}
