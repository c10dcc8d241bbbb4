package io.shortlist.prep.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Numbers ids in order of arrival. It holds their UTF-8 bytes in three arrays, and no objects. */
public final class IdTable implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How many ids are worth fetching at once. */
  public static final int BATCH = 128;

  private static final int LONGEST_IN_A_KEY = 11;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long HIGH_HALF = -1L << 32;

  private byte[] bytes = new byte[256];
  private int[] ends = new int[17];
  private int size;

  /**
   * Open addressing, two longs a slot: a key, then the id's number + 1 under the rest of the key.
   * The key of a short id is the id itself, so finding it costs one cache miss instead of three.
   * Those misses were half the time of reading a log. The key of a longer id is its hash.
   */
  private long[] slots = new long[64];

  public static IdTable of(List<String> ids) {
    IdTable table = new IdTable();
    for (String id : ids) {
      table.add(id);
    }
    return table;
  }

  /** The table of packed ids, numbered in their order. */
  public static IdTable ofPacked(byte[] packed) {
    IdTable table = new IdTable();
    table.slots = new long[HashCommon.nextPowerOfTwo(64 + 3 * new Unpacker(packed).size())];
    table.addAll(packed);
    return table;
  }

  /** One of {@code count} buckets, by a hash of an id. */
  public static int bucket(byte[] source, int from, int to, int count) {
    return (int) ((hash(source, from, to) >>> 32) * count >>> 32);
  }

  private static long hash(byte[] source, int from, int to) {
    long hash = to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      hash =
          (Long.rotateLeft(hash, 29) ^ word(source, at, Math.min(to, at + Long.BYTES)))
              * 0x9E3779B97F4A7C15L;
    }
    return HashCommon.murmurHash3(hash);
  }

  public int size() {
    return size;
  }

  /** Starts over, and keeps the room. */
  public void clear() {
    size = 0;
    Arrays.fill(slots, 0);
  }

  public String id(int number) {
    return new String(bytes, ends[number], ends[number + 1] - ends[number], UTF_8);
  }

  /** Gives the id's bytes to a reader. */
  public void read(int number, IdReader reader) {
    reader.read(bytes, ends[number], ends[number + 1]);
  }

  /** Takes an id as a range of bytes. */
  @FunctionalInterface
  public interface IdReader {
    void read(byte[] source, int from, int to);
  }

  public int add(String id) {
    byte[] encoded = id.getBytes(UTF_8);
    return add(encoded, 0, encoded.length);
  }

  /** The id's number, which is new if the id is. */
  public int add(byte[] source, int from, int to) {
    int slot = slot(source, from, to);
    if (slots[slot + 1] != 0) {
      return (int) slots[slot + 1] - 1;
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
    slots[slot] = key(source, from, to);
    slots[slot + 1] = restOfKey(source, from, to) | size;
    if (3L * size > slots.length) {
      grow();
    }
    return size - 1;
  }

  /**
   * Fetches the slots of ids that are about to be looked up. One look-up after another waits for
   * memory each time, which was a third of reading a log; here the waits overlap.
   */
  public void prefetch(byte[] source, int[] starts, int[] stops, int from, int to) {
    long sum = 0;
    for (int id = from; id < to; id++) {
      sum +=
          slots[
              home(key(source, starts[id], stops[id]), restOfKey(source, starts[id], stops[id]))
                  + 1];
    }
    if (sum == Long.MIN_VALUE) {
      Thread.onSpinWait(); // Any use of the sum keeps the compiler from dropping the loads.
    }
  }

  /** The numbers of packed ids, which are added or must be present. */
  private int[] lookUp(byte[] packed, boolean adding) {
    Unpacker in = new Unpacker(packed);
    int[] numbers = new int[in.size()];
    int[] starts = new int[BATCH];
    int[] stops = new int[BATCH];
    for (int done = 0; done < numbers.length; done += BATCH) {
      int count = Math.min(BATCH, numbers.length - done);
      for (int id = 0; id < count; id++) {
        starts[id] = in.skipText();
        stops[id] = in.offset();
      }
      prefetch(packed, starts, stops, 0, count);
      for (int id = 0; id < count; id++) {
        numbers[done + id] =
            adding ? add(packed, starts[id], stops[id]) : find(packed, starts[id], stops[id]);
      }
    }
    return numbers;
  }

  private int find(byte[] source, int from, int to) {
    int number = (int) slots[slot(source, from, to) + 1] - 1;
    if (number < 0) {
      throw new IllegalStateException("The input changed while it was being read");
    }
    return number;
  }

  /** The ids end to end, for {@link #addAll} and {@link #numbersOf}. */
  public byte[] packed() {
    Packer out = new Packer(ends[size] + size + Long.SIZE);
    out.count(size);
    for (int number = 0; number < size; number++) {
      out.text(bytes, ends[number], ends[number + 1]);
    }
    return out.toArray();
  }

  public void addAll(byte[] packed) {
    lookUp(packed, true);
  }

  /** The numbers here of packed ids, all of which must be present. Safe for several threads. */
  public int[] numbersOf(byte[] packed) {
    return lookUp(packed, false);
  }

  /** The same numbers, each looked up only when it is asked for. */
  public IntUnaryOperator finderOf(byte[] packed) {
    Unpacker in = new Unpacker(packed);
    int[] offsets = new int[in.size()];
    for (int id = 0; id < offsets.length; id++) {
      offsets[id] = in.offset();
      in.skipText();
    }
    return id -> find(packed, in.seek(offsets[id]).skipText(), in.offset());
  }

  /** The slot that holds the id, or the free one where it belongs. */
  private int slot(byte[] source, int from, int to) {
    long key = key(source, from, to);
    long rest = restOfKey(source, from, to);
    for (int slot = home(key, rest); ; slot = (slot + 2) & (slots.length - 1)) {
      int number = (int) slots[slot + 1];
      if (number == 0
          || (slots[slot] == key
              && (slots[slot + 1] & HIGH_HALF) == rest
              && (to - from <= LONGEST_IN_A_KEY
                  || Arrays.equals(bytes, ends[number - 1], ends[number], source, from, to)))) {
        return slot;
      }
    }
  }

  private static long key(byte[] source, int from, int to) {
    return to - from > LONGEST_IN_A_KEY
        ? hash(source, from, to)
        : word(source, from, Math.min(to, from + Long.BYTES));
  }

  /** A short id's length and its bytes past the eighth, in the high half. */
  private static long restOfKey(byte[] source, int from, int to) {
    return to - from > LONGEST_IN_A_KEY
        ? HIGH_HALF
        : ((long) (to - from) << 24 | word(source, from + Long.BYTES, to)) << 32;
  }

  /** Up to eight bytes as a number, the first lowest. */
  private static long word(byte[] source, int from, int to) {
    if (to <= from) {
      return 0;
    } else if (from + Long.BYTES <= source.length) {
      return (long) LONGS.get(source, from) & -1L >>> Long.SIZE - Byte.SIZE * (to - from);
    }
    long word = 0;
    for (int at = to - 1; at >= from; at--) {
      word = word << Byte.SIZE | (source[at] & 0xFF);
    }
    return word;
  }

  private int home(long key, long rest) {
    return (int) HashCommon.murmurHash3(key + 31 * rest) & (slots.length - 2);
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] != 0) {
        int slot = home(old[from], old[from + 1] & HIGH_HALF);
        while (slots[slot + 1] != 0) {
          slot = (slot + 2) & (slots.length - 1);
        }
        slots[slot] = old[from];
        slots[slot + 1] = old[from + 1];
      }
    }
  }
}
