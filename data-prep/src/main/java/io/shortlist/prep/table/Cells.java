package io.shortlist.prep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cells of one row as UTF-8, end to end in one buffer that the next row uses again. A typed
 * source can put a number or a time in a cell as it is, after a byte that UTF-8 never has.
 */
public final class Cells {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final byte NUMBER = (byte) 0xFF;
  private static final byte TIME = (byte) 0xFE;
  private static final int TYPED_LENGTH = 1 + Long.BYTES;

  private final byte[] digits = new byte[20];
  private byte[] bytes = new byte[256];
  private int[] ends = new int[17];
  private int count;

  public int count() {
    return count;
  }

  /** The number of cells up to the last one that holds anything. */
  public int width() {
    int width = count;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int cell) {
    return ends[cell];
  }

  public int end(int cell) {
    return ends[cell + 1];
  }

  public boolean isEmpty(int cell) {
    return cell >= count || ends[cell] == ends[cell + 1];
  }

  /** A cell's text; empty if the row ends before it. */
  public String text(int cell) {
    if (isEmpty(cell)) {
      return "";
    } else if (isNumber(cell)) {
      return Double.toString(number(cell));
    } else if (isTime(cell)) {
      return Instant.ofEpochMilli(time(cell)).toString();
    }
    return new String(bytes, start(cell), end(cell) - start(cell), UTF_8);
  }

  public boolean isNumber(int cell) {
    return end(cell) - start(cell) == TYPED_LENGTH && bytes[start(cell)] == NUMBER;
  }

  public double number(int cell) {
    return Double.longBitsToDouble((long) LONGS.get(bytes, start(cell) + 1));
  }

  public boolean isTime(int cell) {
    return end(cell) - start(cell) == TYPED_LENGTH && bytes[start(cell)] == TIME;
  }

  /** In milliseconds since 1970. */
  public long time(int cell) {
    return (long) LONGS.get(bytes, start(cell) + 1);
  }

  public boolean holds(int cell, byte[] text) {
    return Arrays.equals(bytes, start(cell), end(cell), text, 0, text.length);
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>(count);
    for (int cell = 0; cell < count; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  public void clear() {
    count = 0;
  }

  public void add(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    add(encoded, 0, encoded.length);
  }

  public void add(byte[] source, int from, int to) {
    int start = reserve(to - from);
    System.arraycopy(source, from, bytes, start, to - from);
  }

  /** Adds a whole number as its digits. */
  public void addWhole(long number) {
    if (number < 0) {
      add(Long.toString(number));
      return;
    }
    int at = digits.length;
    long rest = number;
    do {
      digits[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    add(digits, at, digits.length);
  }

  public void addNumber(double number) {
    addTyped(NUMBER, Double.doubleToRawLongBits(number));
  }

  public void addTime(long millis) {
    addTyped(TIME, millis);
  }

  private void addTyped(byte type, long bits) {
    int start = reserve(TYPED_LENGTH);
    bytes[start] = type;
    LONGS.set(bytes, start + 1, bits);
  }

  /** Keeps the first cells only. */
  public void truncate(int kept) {
    count = Math.min(count, kept);
  }

  /** Adds a cell of this length, and returns where in {@link #bytes} to write it. */
  public int reserve(int length) {
    int start = ends[count];
    if (start + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (start + length));
    }
    if (count + 1 == ends.length) {
      ends = Arrays.copyOf(ends, 2 * ends.length);
    }
    ends[++count] = start + length;
    return start;
  }
}
