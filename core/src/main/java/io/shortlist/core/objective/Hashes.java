package io.shortlist.core.objective;

import it.unimi.dsi.fastutil.HashCommon;

/** Stable 64-bit hashing, for fingerprints and for deriving one seed from another. */
public final class Hashes {
  private Hashes() {}

  /** A hash of the ordered pair. */
  public static long combine(long first, long second) {
    return HashCommon.murmurHash3((first + 1) * 0x9E3779B97F4A7C15L + second);
  }
}
