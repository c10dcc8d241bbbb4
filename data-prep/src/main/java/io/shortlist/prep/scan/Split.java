package io.shortlist.prep.scan;

import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.table.ReadOptions;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** The rows of a text file that start in a range of its bytes. */
final class Split implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Below this, a second task does not pay. */
  private static final long SMALLEST = 4 << 20;

  final int index;
  final int fileIndex;
  final DataFile file;
  final long start;
  final long end;

  private Split(int index, int fileIndex, DataFile file, long start, long end) {
    this.index = index;
    this.fileIndex = fileIndex;
    this.file = file;
    this.start = start;
    this.end = end;
  }

  /** The bytes for one task: enough tasks for all cores, but none too small or too large. */
  static long taskBytes(List<DataFile> files, int cores, ReadOptions options) {
    long total = files.stream().mapToLong(DataFile::length).sum();
    return Math.min(options.splitBytes, Math.max(SMALLEST, total / cores + 1));
  }

  /** Splits of even size, in order. The files whose indices are in {@code whole} get one each. */
  static List<Split> plan(
      Configuration conf, List<DataFile> files, Set<Integer> whole, long bytes, ReadOptions options)
      throws IOException {
    List<Split> splits = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      DataFile file = files.get(index);
      long parts = (file.length() + bytes - 1) / bytes;
      if (parts > 1 && (whole.contains(index) || !file.isSplittable(conf, options.encoding))) {
        parts = 1;
      }
      long step = file.length() / parts;
      for (long part = 0; part < parts; part++) {
        long end = part + 1 == parts ? Long.MAX_VALUE : (part + 1) * step;
        splits.add(new Split(splits.size(), index, file, part * step, end));
      }
    }
    return splits;
  }
}
