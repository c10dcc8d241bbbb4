package io.shortlist.prep.scan;

import java.io.Serializable;

/**
 * Where rows come from. A position is a file's index in its high bits and a line, from 1, in the
 * rest; it does not depend on how the files were split.
 */
public final class Origins implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LINE_BITS = 40;

  private final String[] files;
  private final String unit;

  /** For each split, what turns its own line numbers into positions. */
  final long[] bases;

  public Origins(String[] files, String unit, long[] bases) {
    this.files = files;
    this.unit = unit;
    this.bases = bases;
  }

  public static long position(int file, long line) {
    return ((long) file << LINE_BITS) + line;
  }

  /** Add this to a line packed in the chunk to get its position. */
  public long base(Chunk chunk) {
    return bases[chunk.split];
  }

  public int files() {
    return files.length;
  }

  public String file(long position) {
    return files[
        (int)
            Math.min(
                files.length - 1,
                position >>> LINE_BITS)]; // Objectives may state positions of their own.
  }

  public long line(long position) {
    return position & ((1L << LINE_BITS) - 1);
  }

  /** As in "ratings.csv, line 4812". */
  public String describe(long position) {
    return file(position) + ", " + unit + " " + line(position);
  }

  /** An id for a request that has none: its line, after its file's number if there are several. */
  public String id(long position) {
    return (files.length == 1 ? "" : ((position >>> LINE_BITS) + 1) + ":") + line(position);
  }
}
