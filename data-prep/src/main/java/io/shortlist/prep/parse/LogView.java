package io.shortlist.prep.parse;

import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.FileListing;
import io.shortlist.prep.files.TableFolder;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.LazyIterator;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.DataFrameSource;
import io.shortlist.prep.scan.FileFormats;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.Source;
import io.shortlist.prep.scan.SparkFaults;
import io.shortlist.prep.scan.TableReaders;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A log as a DataFrame, for a query to select from. Parquet and ORC go through Spark's own readers,
 * so that a filter skips partitions and columns. Anything else, and whatever those refuse, is read
 * as any log is, with the same errors and notes.
 */
public final class LogView {
  private final SparkSession spark;
  private final TableKind kind;
  private final ReadOptions options;
  private final BiFunction<Source, Reading, Scan> scanner;
  private final List<String> notes;

  /** The scanner makes a checked scan, and keeps it for as long as the view is used. */
  public LogView(
      SparkSession spark,
      TableKind kind,
      ReadOptions options,
      BiFunction<Source, Reading, Scan> scanner,
      List<String> notes) {
    this.spark = spark;
    this.kind = kind;
    this.options = options;
    this.scanner = scanner;
    this.notes = notes;
  }

  public Dataset<Row> of(Source log) {
    if (log instanceof DataFrameSource frame) {
      return frame.parts().values().iterator().next();
    }
    Dataset<Row> direct = options.format == ReadOptions.Format.MATRIX ? null : bySpark(log.name());
    Dataset<Row> view =
        withIdsAsText(
            direct != null ? direct : scanned(scanner.apply(log, new ViewReading(kind, options))));
    notes.add(
        "%s is the view log, with the columns %s."
            .formatted(
                log.name(),
                StringUtils.abbreviate(
                    Stream.of(view.schema().fields())
                        .map(field -> field.name() + " " + field.dataType().simpleString())
                        .collect(Collectors.joining(", ")),
                    600)));
    return view;
  }

  private @Nullable Dataset<Row> bySpark(String path) {
    Configuration conf = DataFiles.settings(spark);
    try {
      FileListing listing = FileListing.of(conf, path);
      TableFolder table = listing.table();
      if (table != null) {
        return TableReaders.read(() -> spark, table);
      }
      String family = FileFormats.of(conf, listing.files(), kind, options).family();
      Dataset<Row> rows =
          List.of("Parquet", "ORC").contains(family) ? load(family, listing.files()) : null;
      notes.addAll(rows == null ? List.of() : listing.notes());
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Null if Spark cannot, as for a column of a type that it lacks or a colon in a file's name. */
  private @Nullable Dataset<Row> load(String format, List<DataFile> files) {
    if (files.stream().anyMatch(file -> file.path().getName().contains(":"))) {
      return null;
    }
    SparkSession session = DataFiles.copyOf(spark);
    session.conf().set("spark.sql.sources.partitionColumnTypeInference.enabled", false);
    DataFrameReader reader = session.read().format(format).option("mergeSchema", files.size() > 1);
    Path base = files.get(0).path();
    for (int left = files.get(0).partitions().size(); left > 0; base = base.getParent()) {
      left -= base.getParent().getName().contains("=") ? 1 : 0;
    }
    if (!files.get(0).partitions().isEmpty()) {
      reader.option("basePath", base.getParent().toString());
    }
    try {
      Dataset<Row> rows =
          reader.load(
              files.stream()
                  .map(file -> file.path().toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
                  .toArray(String[]::new));
      Set<String> columns =
          Stream.of(rows.columns()).map(ColumnRole::plain).collect(Collectors.toSet());
      return files.get(0).partitions().keySet().stream()
              .map(ColumnRole::plain)
              .allMatch(columns::contains)
          ? rows
          : null;
    } catch (Exception | AssertionError e) { // Spark throws checked exceptions undeclared.
      return null;
    }
  }

  private Dataset<Row> scanned(Scan scan) {
    if (!scan.total().columns.isEmpty()) {
      StructType schema = new StructType();
      for (Map.Entry<String, Integer> column : scan.total().columns.entrySet()) {
        int kinds = column.getValue();
        boolean text = kinds == 0 || (kinds & ViewReading.TEXT) != 0;
        schema =
            schema.add(
                column.getKey(),
                text
                    ? DataTypes.StringType
                    : kinds == ViewReading.NUMBERS ? DataTypes.LongType : DataTypes.DoubleType);
      }
      StructType columns = schema;
      return spark.createDataFrame(scan.chunks().flatMap(chunk -> rows(chunk, columns)), schema);
    } else if (scan.total().documents) {
      JavaRDD<String> lines =
          scan.chunks()
              .flatMap(
                  chunk -> {
                    Unpacker in = new Unpacker(chunk.data());
                    return new LazyIterator<>(in::hasMore, in::text);
                  });
      return SparkFaults.guarded(
          scan.name(),
          () -> spark.read().json(spark.createDataset(lines.rdd(), Encoders.STRING())));
    }
    return spark.createDataFrame(
        pairs(scan), StructType.fromDDL("request string, item string, score double"));
  }

  /** A scanned log as rows of request, item and score. */
  private static JavaRDD<Row> pairs(Scan scan) {
    Origins origins = scan.origins();
    return scan.chunks()
        .flatMap(
            chunk -> {
              IdTable items = chunk.items();
              List<Row> rows = new ArrayList<>();
              RequestRun run = new RequestRun();
              for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
                run.read(chunk.data(), in);
                String id =
                    run.idLength > 0 ? run.id() : origins.id(origins.base(chunk) + run.position);
                for (int entry = 0; entry < run.size; entry++) {
                  rows.add(RowFactory.create(id, items.id(run.items[entry]), run.scores[entry]));
                }
              }
              return rows.iterator();
            });
  }

  private static Iterator<Row> rows(Chunk chunk, StructType schema) {
    Unpacker in = new Unpacker(chunk.data());
    int[] places = new int[in.hasMore() ? in.size() : 0];
    Arrays.setAll(places, column -> schema.fieldIndex(in.text()));
    StructField[] fields = schema.fields();
    return new LazyIterator<>(
        in::hasMore,
        () -> {
          Object[] values = new Object[fields.length];
          for (int place : places) {
            String text = in.text();
            double number = in.count() == 0 ? Double.NaN : in.number();
            DataType type = fields[place].dataType();
            if (type.equals(DataTypes.StringType) && !text.isEmpty()) {
              values[place] = text;
            } else if (!Double.isNaN(number)) {
              values[place] =
                  type.equals(DataTypes.LongType) ? (Object) (long) number : (Object) number;
            }
          }
          return RowFactory.create(values);
        });
  }

  /** So that a test such as user <> 'bot' means the same whatever the file's types are. */
  private static Dataset<Row> withIdsAsText(Dataset<Row> table) {
    Dataset<Row> view = table;
    for (StructField field : table.schema().fields()) {
      if (ViewReading.namesAnId(field.name())
          && List.of(DataTypes.LongType, DataTypes.IntegerType).contains(field.dataType())) {
        view =
            view.withColumn(
                field.name(), view.col("`" + field.name().replace("`", "``") + "`").cast("string"));
      }
    }
    return view;
  }
}
