package io.shortlist.prep.pack;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;

/**
 * Lists of ids as bytes: their number, and then each id. {@link IdTable#packed} gives this form.
 */
public final class PackedIds {
  private PackedIds() {}

  /** The ids end to end. */
  public static byte[] of(List<String> ids) {
    Packer out = new Packer();
    out.count(ids.size());
    ids.forEach(out::text);
    return out.toArray();
  }

  public static List<String> unpacked(byte[] packed) {
    Unpacker in = new Unpacker(packed);
    String[] ids = new String[in.size()];
    Arrays.setAll(ids, id -> in.text());
    return Arrays.asList(ids);
  }

  /** Packed ids, dealt out by their hashes to so many packed lists. */
  public static byte[][] dealt(byte[] packed, int shares) {
    Packer[] texts = new Packer[shares];
    Arrays.setAll(texts, share -> new Packer(16 + packed.length / shares / 4 * 5));
    int[] counts = new int[shares];
    Unpacker in = new Unpacker(packed);
    for (int left = in.size(); left > 0; left--) {
      int from = in.skipText();
      int share = IdTable.bucket(packed, from, in.offset(), shares);
      texts[share].text(packed, from, in.offset());
      counts[share]++;
    }
    byte[][] dealt = new byte[shares][];
    for (int share = 0; share < shares; share++) {
      Packer out = new Packer(texts[share].size() + Long.SIZE);
      out.count(counts[share]);
      out.append(texts[share].toArray(), 0, texts[share].size());
      dealt[share] = out.toArray();
    }
    return dealt;
  }

  /**
   * The ids of some lists, in the order of the first eight bytes that not all of them share. That
   * takes a fifth of the time of sorting strings, and leaves such a sort little to do.
   */
  public static List<String> nearlySorted(List<byte[]> lists) {
    Packer joined = new Packer();
    int count = 0;
    for (byte[] list : lists) {
      Unpacker in = new Unpacker(list);
      count += in.size();
      joined.append(list, in.offset(), list.length);
    }
    byte[] all = joined.toArray();
    int shared = sharedPrefix(all);
    long[] keys = new long[count];
    long[] offsets = new long[count];
    Unpacker in = new Unpacker(all);
    for (int id = 0; id < count; id++) {
      offsets[id] = in.offset();
      int from = in.skipText() + shared;
      for (int at = from; at < from + Long.BYTES; at++) {
        keys[id] = keys[id] << Byte.SIZE | (at < in.offset() ? all[at] & 0xFF : 0);
      }
      keys[id] ^= Long.MIN_VALUE;
    }
    LongArrays.radixSort(keys, offsets);
    String[] ids = new String[count];
    Arrays.setAll(ids, id -> in.seek((int) offsets[id]).text());
    return Arrays.asList(ids);
  }

  private static int sharedPrefix(byte[] texts) {
    Unpacker in = new Unpacker(texts);
    int first = in.hasMore() ? in.skipText() : 0;
    int shared = in.offset() - first;
    while (shared > 0 && in.hasMore()) {
      int from = in.skipText();
      int differs = Arrays.mismatch(texts, first, first + shared, texts, from, in.offset());
      shared = differs < 0 ? shared : differs;
    }
    return shared;
  }
}
