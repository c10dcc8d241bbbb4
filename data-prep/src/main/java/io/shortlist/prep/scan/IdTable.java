package io.shortlist.prep.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Numbers ids in order of arrival. It holds their UTF-8 bytes in three arrays, and no objects. */
public final class IdTable implements Serializable {
  private static final long serialVersionUID = 1L;

  private byte[] bytes = new byte[256];
  private int[] ends = new int[17];
  private int size;

  /** Open addressing. A slot has an id's hash in its high half, and its number + 1 in its low. */
  private long[] slots = new long[32];

  public static IdTable of(List<String> ids) {
    IdTable table = new IdTable();
    for (String id : ids) {
      table.add(id);
    }
    return table;
  }

  public static int hash(byte[] source, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + source[at] + 129) * 0x9E3779B97F4A7C15L;
    }
    return (int) HashCommon.murmurHash3(hash);
  }

  public int size() {
    return size;
  }

  public String id(int number) {
    return new String(bytes, ends[number], ends[number + 1] - ends[number], UTF_8);
  }

  public int add(String id) {
    byte[] encoded = id.getBytes(UTF_8);
    return add(encoded, 0, encoded.length);
  }

  /** The id's number, which is new if the id is. */
  public int add(byte[] source, int from, int to) {
    int hash = hash(source, from, to);
    int slot = slot(hash, source, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    int end = Math.addExact(ends[size], to - from);
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8, 2L * end));
    }
    if (size + 1 == ends.length) {
      ends = Arrays.copyOf(ends, 2 * ends.length);
    }
    System.arraycopy(source, from, bytes, ends[size], to - from);
    ends[++size] = end;
    slots[slot] = (long) hash << 32 | size;
    if (2 * size > slots.length) {
      grow();
    }
    return size - 1;
  }

  /** The ids end to end, for {@link #addAll} and {@link #numbersOf}. */
  byte[] packed() {
    Packer out = new Packer();
    out.count(size);
    for (int number = 0; number < size; number++) {
      out.text(bytes, ends[number], ends[number + 1]);
    }
    return out.toArray();
  }

  void addAll(byte[] packed) {
    Unpacker in = new Unpacker(packed);
    for (int left = in.size(); left > 0; left--) {
      int from = in.skipText();
      add(packed, from, in.offset());
    }
  }

  /** The numbers here of packed ids, all of which must be present. Safe for several threads. */
  int[] numbersOf(byte[] packed) {
    Unpacker in = new Unpacker(packed);
    int[] numbers = new int[in.size()];
    for (int index = 0; index < numbers.length; index++) {
      int from = in.skipText();
      int slot = slot(hash(packed, from, in.offset()), packed, from, in.offset());
      if (slots[slot] == 0) {
        throw new IllegalStateException("The input changed while it was being read");
      }
      numbers[index] = (int) slots[slot] - 1;
    }
    return numbers;
  }

  private int slot(int hash, byte[] source, int from, int to) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0
          || ((int) (entry >>> 32) == hash
              && Arrays.equals(
                  bytes, ends[(int) entry - 1], ends[(int) entry], source, from, to))) {
        return slot;
      }
    }
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }
}
