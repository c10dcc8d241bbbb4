package io.shortlist.prep.scan;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.format.text.TextCursor;
import io.shortlist.prep.source.ParquetFiles;
import io.shortlist.prep.source.RowCursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Reads an input once, in one Spark job. Text is read without Spark SQL.
 *
 * <p>A split of a text file assumes that its first line starts a row, which is false if the line
 * continues a quoted cell. Then the split before it ends somewhere else than this one starts, and
 * the file is read again in one piece.
 */
public final class Scanner {
  private Scanner() {}

  /** Reads a file, folder or glob. */
  public static Scan scan(SparkSession spark, String path, Reading reading) {
    Configuration conf = spark.sparkContext().hadoopConfiguration();
    try {
      List<DataFile> files = DataFiles.list(conf, path);
      if (DataFiles.areParquet(conf, files)) {
        return parquet(path, ParquetFiles.read(spark, path, files), files, reading);
      }
      if (reading.options().format == ReadOptions.Format.PARQUET) {
        throw new BadInputException(files.get(0).name() + " is not Parquet. Leave out --format.");
      }
      return text(JavaSparkContext.fromSparkContext(spark.sparkContext()), path, files, reading);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a DataFrame, which messages call {@code name}. */
  public static Scan scan(String name, Dataset<Row> table, Reading reading) {
    JavaRDD<Chunk> chunks =
        chunks(
            name,
            table,
            List.of(),
            reading,
            partition -> {
              AtomicLong position = new AtomicLong(Origins.position(partition, 0));
              return row -> position.incrementAndGet();
            });
    int count = chunks.getNumPartitions();
    String[] partitions =
        IntStream.range(0, count)
            .mapToObj(partition -> count == 1 ? name : name + ", partition " + partition)
            .toArray(String[]::new);
    return new Scan(
        name, chunks, Survey.of(chunks), new Origins(partitions, "row", count), reading);
  }

  private static Scan parquet(
      String path, Dataset<Row> table, List<DataFile> files, Reading reading) {
    HashMap<String, Integer> indices = new HashMap<>();
    files.forEach(file -> indices.put(file.path().toUri().getPath(), indices.size()));
    int width = table.schema().size();
    JavaRDD<Chunk> chunks =
        chunks(
            path,
            table,
            List.of(col("_metadata.file_path"), col("_metadata.row_index")),
            reading,
            partition -> {
              Map<String, Integer> byUri = new HashMap<>();
              return row ->
                  Origins.position(
                      byUri.computeIfAbsent(
                          row.getString(width),
                          uri -> Objects.requireNonNull(indices.get(URI.create(uri).getPath()))),
                      row.getLong(width + 1) + 1);
            });
    Survey survey = ParquetFiles.guarded(path, () -> Survey.of(chunks));
    Origins origins = new Origins(names(files), "row", chunks.getNumPartitions());
    return new Scan(path, chunks, survey, origins, reading);
  }

  private static JavaRDD<Chunk> chunks(
      String name,
      Dataset<Row> table,
      List<Column> extra,
      Reading reading,
      Function<Integer, ToLongFunction<Row>> locators) {
    StructType schema = table.schema();
    List<String> names = Arrays.asList(schema.fieldNames());
    List<Integer> used = reading.usedColumns(Layout.named(name, names));
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      String quoted = "`" + names.get(column).replace("`", "``") + "`";
      columns.add(used.contains(column) ? col(quoted) : lit(null));
    }
    columns.addAll(extra);
    return cached(
        table
            .select(columns.toArray(Column[]::new))
            .javaRDD()
            .mapPartitionsWithIndex(
                (partition, rows) -> {
                  RowCursor cursor = new RowCursor(name, schema, rows, locators.call(partition));
                  return new Chunker(partition, () -> cursor, reading);
                },
                false));
  }

  private static Scan text(
      JavaSparkContext context, String path, List<DataFile> files, Reading reading)
      throws IOException {
    Broadcast<SerializableConfiguration> conf =
        context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    ReadOptions options = reading.options();
    long bytes = Split.taskBytes(files, context.defaultParallelism(), options);
    long tasks = (files.stream().mapToLong(DataFile::length).sum() + bytes - 1) / bytes;
    Set<Integer> whole = new HashSet<>();
    while (true) {
      List<Split> splits = Split.plan(context.hadoopConfiguration(), files, whole, bytes, options);
      JavaRDD<Chunk> chunks =
          cached(
              context
                  .parallelize(splits, (int) Math.min(splits.size(), tasks))
                  .flatMap(split -> chunker(conf.value().value(), split, reading)));
      Survey survey = Survey.of(chunks);
      Origins origins = new Origins(names(files), "line", splits.size());
      if (!whole.addAll(align(splits, survey.tallies, origins, options))) {
        return new Scan(path, chunks, survey, origins, reading);
      }
      chunks.unpersist(false);
    }
  }

  private static Chunker chunker(Configuration conf, Split split, Reading reading) {
    return new Chunker(
        split.index,
        () ->
            TextCursor.open(
                conf, split.file, split.start, split.end, reading.shape(), reading.options()),
        reading);
  }

  /** Gives each split its first line, and returns the files whose splits do not join up. */
  private static Set<Integer> align(
      List<Split> splits, List<Tally> tallies, Origins origins, ReadOptions options) {
    Set<Integer> misaligned = new HashSet<>();
    boolean stopped = false;
    for (Split split : splits) {
      Tally tally = tallies.get(split.index);
      origins.bases[split.index] = Origins.position(split.fileIndex, 0);
      if (split.start > 0) {
        Tally before = tallies.get(split.index - 1);
        origins.bases[split.index] = origins.bases[split.index - 1] + before.lines;
        if (!stopped && before.endOffset != tally.firstOffset) {
          misaligned.add(split.fileIndex);
        }
      }
      boolean faulty =
          tally.refusal != null
              || tally.deadEnd != null
              || (tally.firstBadRow != null && !options.skipBadRows);
      stopped |= faulty && !misaligned.contains(split.fileIndex);
    }
    return misaligned;
  }

  private static JavaRDD<Chunk> cached(JavaRDD<Chunk> chunks) {
    return chunks.setName("input chunks").persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static String[] names(List<DataFile> files) {
    return files.stream().map(DataFile::name).toArray(String[]::new);
  }
}
