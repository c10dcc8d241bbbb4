package io.shortlist.prep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cells of one row as UTF-8, end to end in one buffer that the next row uses again. */
public final class Cells {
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
    return isEmpty(cell) ? "" : new String(bytes, start(cell), end(cell) - start(cell), UTF_8);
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
    int end = ends[count] + to - from;
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * end);
    }
    if (count + 1 == ends.length) {
      ends = Arrays.copyOf(ends, 2 * ends.length);
    }
    System.arraycopy(source, from, bytes, ends[count], to - from);
    ends[++count] = end;
  }
}
