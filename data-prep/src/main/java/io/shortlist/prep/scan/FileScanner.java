package io.shortlist.prep.scan;

import io.shortlist.prep.files.DataFile;
import java.io.IOException;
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

  private final JavaSparkContext context;
  private final Configuration conf;
  private final String name;
  private final List<DataFile> files;
  private final Reading reading;
  private final FileFormats formats;
  private final FileSplits cuts;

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
    cuts = new FileSplits(context.sc(), conf, files, formats);
  }

  Scan scan() throws IOException {
    while (true) {
      List<Split> splits = cuts.plan(whole);
      JavaRDD<Chunk> chunks = Scan.cached(readInTasks(splits));
      ScanResult result = ScanResult.of(chunks);
      long[] bases = new long[splits.size()];
      if (!whole.addAll(align(splits, result.tallies(), bases))) {
        String[] names = files.stream().map(DataFile::name).toArray(String[]::new);
        return new Scan(name, chunks, result, new Origins(names, formats.unit(), bases), reading);
      }
      chunks.unpersist(false);
    }
  }

  private JavaRDD<Chunk> readInTasks(List<Split> splits) {
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(conf));
    FileFormats opener = formats;
    Reading parser = reading;
    return cuts.inTasks(context, splits)
        .flatMap(split -> chunker(split, opener, shared.value().value(), parser));
  }

  private static Chunker chunker(
      Split split, FileFormats formats, Configuration conf, Reading reading) {
    return new Chunker(
        split.index, () -> formats.open(conf, split.file, split.start, split.end), reading);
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
