package io.shortlist.prep.scan;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.format.NestedColumns;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * The rows of DataFrames with the same meaning, one after the other.
 *
 * @param parts each by the name that messages call it
 */
public record DataFrameSource(String name, Map<String, Dataset<Row>> parts) implements Source {
  public DataFrameSource(String name, Dataset<Row> table) {
    this(name, Map.of(name, table));
  }

  @Override
  public Scan scan(SparkSession spark, Reading reading) {
    return SparkFaults.guarded(name, () -> scan(reading));
  }

  private Scan scan(Reading reading) {
    List<String> origins = new ArrayList<>();
    List<JavaRDD<Chunk>> all = new ArrayList<>();
    parts.forEach(
        (part, table) -> {
          JavaRDD<Chunk> chunks = chunks(part, table, reading, origins.size());
          int count = chunks.getNumPartitions();
          IntStream.range(0, count)
              .forEach(at -> origins.add(count == 1 ? part : part + ", partition " + at));
          all.add(chunks);
        });
    JavaRDD<Chunk> chunks = Scan.cached(all.stream().reduce(JavaRDD::union).orElseThrow());
    long[] bases =
        IntStream.range(0, origins.size()).mapToLong(at -> Origins.position(at, 0)).toArray();
    return new Scan(
        name,
        chunks,
        ScanResult.of(chunks),
        new Origins(origins.toArray(String[]::new), "row", bases),
        reading);
  }

  /** Columns that are not used are never computed. */
  private static JavaRDD<Chunk> chunks(
      String part, Dataset<Row> table, Reading reading, int firstSplit) {
    StructType schema = table.schema();
    Layout layout = NestedColumns.layout(part, schema, reading.options());
    Set<Integer> used = new HashSet<>();
    reading.usedColumns(layout).stream()
        .filter(at -> at != ABSENT)
        .forEach(at -> used.add(layout.field(at).field()));
    String[] names =
        IntStream.range(0, schema.size()).mapToObj(at -> "c" + at).toArray(String[]::new);
    String[] kept =
        IntStream.range(0, names.length)
            .mapToObj(at -> used.contains(at) ? names[at] : "null")
            .toArray(String[]::new);
    return table
        .toDF(names)
        .selectExpr(kept)
        .toJavaRDD()
        .mapPartitionsWithIndex(
            (partition, rows) ->
                new Chunker(
                    firstSplit + partition,
                    () -> new DataFrameCursor(part, schema, reading.options(), rows),
                    reading),
            false);
  }

  @Override
  public List<String> read(
      Configuration conf, TableKind kind, ReadOptions options, SideTable.RowReader reader) {
    parts.forEach(
        (part, table) -> {
          List<Row> rows = SparkFaults.guarded(part, table::collectAsList);

          SideTable.drain(
              new DataFrameCursor(part, table.schema(), options, rows.iterator()), "row", reader);
        });
    return List.of();
  }
}
