package io.shortlist.prep.scan;

import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.TextStreams;
import io.shortlist.prep.format.FileProbe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Reads files once, in one Spark job and without Spark SQL.
 *
 * <p>A split of a text file assumes that its first line starts a row, which is false if the line
 * continues a quoted cell. Then the split before it ends somewhere else than this one starts, and
 * the file is read again in one piece.
 */
final class FileScanner {
  /** Below this many bytes, a second task does not pay. */
  private static final long SMALLEST_TASK = 2 << 20;

  /** Every task unpacks a compressed file up to its own part, so more would only repeat that. */
  private static final int MOST_UNPACKERS = 8;

  private final JavaSparkContext context;
  private final Configuration conf;
  private final String name;
  private final List<DataFile> files;
  private final Reading reading;
  private final FileFormats formats;
  private final long taskBytes;

  private final Set<Integer> whole = new HashSet<>();

  FileScanner(
      SparkSession spark, Configuration conf, String name, List<DataFile> files, Reading reading)
      throws IOException {
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.conf = conf;
    this.name = name;
    this.files = files;
    this.reading = reading;
    formats = FileFormats.of(conf, files, reading.shape(), reading.options());
    long total = files.stream().mapToLong(DataFile::length).sum();

    int cores = Placement.cores(context.sc());
    long waves = 1 + (total - 1) / cores / reading.options().splitBytes;
    taskBytes =
        Math.max(
            Math.min(SMALLEST_TASK, reading.options().splitBytes), total / (waves * cores) + 1);
  }

  Scan scan() throws IOException {
    while (true) {
      List<Split> splits = plan();
      List<ArrayList<Split>> tasks = tasks(splits);
      JavaRDD<Chunk> chunks = Scan.cached(readInTasks(tasks));
      ScanResult result = ScanResult.of(chunks);
      long[] bases = new long[splits.size()];
      if (!whole.addAll(align(splits, result.tallies(), bases))) {
        String[] names = files.stream().map(DataFile::name).toArray(String[]::new);
        return new Scan(name, chunks, result, new Origins(names, formats.unit(), bases), reading);
      }
      chunks.unpersist(false);
    }
  }

  private JavaRDD<Chunk> readInTasks(List<ArrayList<Split>> tasks) {
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(conf));
    FileFormats opener = formats;
    Reading parser = reading;
    return context
        .parallelize(tasks, tasks.size())
        .flatMap(List::iterator)
        .flatMap(split -> chunker(split, opener, shared.value().value(), parser));
  }

  private static Chunker chunker(
      Split split, FileFormats formats, Configuration conf, Reading reading) {
    return new Chunker(
        split.index, () -> formats.open(conf, split.file, split.start, split.end), reading);
  }

  /** Splits of even size, in order. */
  private List<Split> plan() throws IOException {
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
          boolean idleCores =
              TextStreams.unpacksFast(probe.magic) && files.size() < context.defaultParallelism();
          length = idleCores ? TextStreams.estimatedLength(conf, file, probe.options.encoding) : 0;
          parts =
              Math.max(
                  1,
                  Math.min(
                      Math.min(parts, length),
                      Math.min(MOST_UNPACKERS, context.defaultParallelism())));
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
  private List<ArrayList<Split>> tasks(List<Split> splits) {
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
    return tasks;
  }

  /** Gives each split its first line, and returns the files whose splits do not join up. */
  private Set<Integer> align(List<Split> splits, List<SplitTally> tallies, long[] bases) {
    Set<Integer> misaligned = new HashSet<>();
    boolean stopped = false;
    for (Split split : splits) {
      SplitTally tally = tallies.get(split.index);
      bases[split.index] = Origins.position(split.fileIndex, 0);
      if (split.start > 0) {
        SplitTally before = tallies.get(split.index - 1);
        bases[split.index] = bases[split.index - 1] + before.lines;
        if (!stopped && before.endOffset != tally.firstOffset) {
          misaligned.add(split.fileIndex);
        }
      }
      stopped |=
          tally.isFatal(reading.options().skipBadRows) && !misaligned.contains(split.fileIndex);
    }
    return misaligned;
  }
}
