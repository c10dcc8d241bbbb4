package io.shortlist.prep.scan;

import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.TextStreams;
import io.shortlist.prep.format.FileProbe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Cuts files into splits, and deals those out to tasks. */
final class FileSplits {
  /** Below this many bytes, a second task does not pay. */
  private static final long SMALLEST_TASK = 2 << 20;

  /** Every task unpacks a compressed file up to its own part, so more would only repeat that. */
  private static final int MOST_UNPACKERS = 8;

  private final Configuration conf;
  private final List<DataFile> files;
  private final FileFormats formats;
  private final int cores;
  private final long taskBytes;

  FileSplits(SparkContext context, Configuration conf, List<DataFile> files, FileFormats formats) {
    this.conf = conf;
    this.files = files;
    this.formats = formats;
    cores = Placement.cores(context);
    long most = formats.options().splitBytes;
    long total = files.stream().mapToLong(DataFile::length).sum();
    long waves = 1 + (total - 1) / cores / most;
    taskBytes = Math.max(Math.min(SMALLEST_TASK, most), total / (waves * cores) + 1);
  }

  /**
   * Splits of even size, in order.
   *
   * @param whole the files, by their places, that must not be cut
   */
  List<Split> plan(Set<Integer> whole) throws IOException {
    List<Split> splits = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      DataFile file = files.get(index);
      long length = file.length();
      long parts = whole.contains(index) ? 1 : (length + taskBytes - 1) / taskBytes;
      if (parts > 1 && formats.isText()) {
        FileProbe probe = formats.probe(conf, file);
        if (!FileFormats.formatOf(probe).isSplittable()) {
          parts = 1;
        } else if (!TextStreams.isPlain(probe.magic, probe.options.encoding)) {
          boolean idleCores = TextStreams.unpacksFast(probe.magic) && files.size() < cores;
          length = idleCores ? TextStreams.estimatedLength(conf, file, probe.options.encoding) : 0;
          parts = Math.max(1, Math.min(Math.min(parts, length), Math.min(MOST_UNPACKERS, cores)));
        }
      }
      long step = length / parts;
      for (long part = 0; part < parts; part++) {
        long end = part + 1 == parts ? Long.MAX_VALUE : (part + 1) * step;
        splits.add(new Split(splits.size(), index, file, part * step, end));
      }
    }
    return splits;
  }

  /** A task takes one part of a large file, or small files until it has its share of bytes. */
  JavaRDD<Split> inTasks(JavaSparkContext context, List<Split> splits) {
    List<ArrayList<Split>> tasks = new ArrayList<>();
    long filled = taskBytes;
    for (Split split : splits) {
      long bytes = split.start > 0 || split.end < Long.MAX_VALUE ? taskBytes : split.file.length();
      if (filled + bytes / 2 >= taskBytes) {
        tasks.add(new ArrayList<>());
        filled = 0;
      }
      tasks.get(tasks.size() - 1).add(split);
      filled += bytes;
    }
    return context.parallelize(tasks, Math.max(1, tasks.size())).flatMap(List::iterator);
  }
}
