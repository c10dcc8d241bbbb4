package io.shortlist.prep.cluster;

import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import java.io.Serializable;

/**
 * A long array of sums on its way from a task. A task has few of the items, so most sums are 0, and
 * those of whole scores end in many zero bits. Neither kind of zero is written.
 */
final class PackedSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Shorter arrays travel as they are. */
  static final int WORTH_PACKING = 4096;

  private final int length;
  private final int shift;
  private final byte[] bytes;

  PackedSums(long[] sums) {
    long bits = 0;
    for (long sum : sums) {
      bits |= sum;
    }
    length = sums.length;
    shift = Long.numberOfTrailingZeros(bits);
    Packer out = new Packer(length / 2);
    int last = 0;
    for (int at = 0; at < length; at++) {
      if (sums[at] != 0) {
        long sum = sums[at] >> shift;
        out.count(at - last);
        out.count(sum << 1 ^ sum >> 63);
        last = at;
      }
    }
    bytes = out.toArray();
  }

  long[] unpacked() {
    long[] sums = new long[length];
    int at = 0;
    for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
      at += in.size();
      long sum = in.count();
      sums[at] = (sum >>> 1 ^ -(sum & 1)) << shift;
    }
    return sums;
  }
}
