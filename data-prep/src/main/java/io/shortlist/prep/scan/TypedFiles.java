package io.shortlist.prep.scan;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.format.RecordCursor;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.SparkValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Parquet, ORC or Avro files as a table for Spark SQL, read by the same cursors as any log. Only
 * the columns that a query uses are read, and only in the folders that its filters let through.
 */
public final class TypedFiles extends BaseRelation implements PrunedFilteredScan {
  /** The schemas of more files than this are read by the executors. */
  private static final int FEW_FILES = 16;

  private final SparkSession spark;
  private final Configuration conf;
  private final List<DataFile> files;
  private final FileFormats formats;
  private final Broadcast<SerializableConfiguration> shared;
  private final StructType own;
  private final StructType schema;

  private TypedFiles(
      SparkSession spark, Configuration conf, List<DataFile> files, FileFormats formats) {
    this.spark = spark;
    this.conf = conf;
    this.files = files;
    this.formats = formats;
    shared = context().broadcast(new SerializableConfiguration(conf));
    own = files.size() <= FEW_FILES ? schemaOf(files.iterator(), formats, conf) : schemaByJob();
    schema =
        files.stream()
            .map(file -> List.copyOf(file.partitions().keySet()))
            .distinct()
            .map(names -> Schemas.of(names, at -> DataTypes.StringType))
            .reduce(own, TypedFiles::withFolders);
  }

  public static Dataset<Row> of(
      SparkSession spark, Configuration conf, List<DataFile> files, FileFormats formats) {
    TypedFiles table = new TypedFiles(spark, conf, files, formats);
    if (table.own.isEmpty()) {
      throw new BadInputException(
          files.get(0).name() + " is empty: it has no columns. Check the export that made it.");
    }
    return spark.baseRelationToDataFrame(table);
  }

  /** A file's own column outranks its folder's of the same name, and so keeps its type. */
  private static StructType withFolders(StructType columns, StructType folders) {
    StructType all = columns;
    for (StructField folder : folders.fields()) {
      boolean known = Stream.of(all.fieldNames()).anyMatch(folder.name()::equalsIgnoreCase);
      all = known ? all : all.add(folder);
    }
    return all;
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  private StructType schemaByJob() {
    FileFormats opener = formats;
    Broadcast<SerializableConfiguration> settings = shared;
    return context()
        .parallelize(new ArrayList<>(files))
        .mapPartitions(
            some -> List.of(schemaOf(some, opener, settings.value().value()).json()).iterator())
        .collect()
        .stream()
        .map(json -> (StructType) DataType.fromJson(json))
        .reduce(new StructType(), Schemas::merged);
  }

  private static StructType schemaOf(
      Iterator<DataFile> files, FileFormats formats, Configuration conf) {
    StructType all = new StructType();
    while (files.hasNext()) {
      try (RecordCursor rows = formats.openTyped(conf, files.next(), 0, Long.MAX_VALUE)) {
        StructField[] fields = rows.schema().fields();
        boolean hasRows = rows.next(); // The types of an empty file are its writer's guesses.
        all =
            Schemas.merged(
                all,
                Schemas.of(
                    namesOf(rows), at -> hasRows ? fields[at].dataType() : DataTypes.NullType));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all;
  }

  private static List<String> namesOf(RecordCursor rows) {
    return Schemas.distinctNames(List.of(rows.schema().fieldNames()));
  }

  @Override
  public SQLContext sqlContext() {
    return spark.sqlContext();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public RDD<Row> buildScan(String[] columns, Filter[] filters) {
    Set<String> ofFiles = Set.copyOf(List.of(own.fieldNames()));
    List<DataFile> wanted =
        files.stream()
            .filter(
                file -> {
                  Map<String, String> folders = file.partitions();
                  folders
                      .keySet()
                      .removeIf(name -> ofFiles.stream().anyMatch(name::equalsIgnoreCase));
                  return Stream.of(filters).allMatch(one -> FolderFilters.mayPass(one, folders));
                })
            .toList();
    FileSplits splits = new FileSplits(spark.sparkContext(), conf, wanted, formats);
    FileFormats opener = formats;
    Broadcast<SerializableConfiguration> settings = shared;
    StructType all = schema;
    return splits
        .inTasks(context(), Uncheck.get(() -> splits.plan(Set.of())))
        .flatMap(
            split ->
                new Rows(
                    opener.openTyped(settings.value().value(), split.file, split.start, split.end),
                    split.file,
                    all,
                    columns))
        .rdd();
  }

  /** Some columns of one split. */
  private static final class Rows implements Iterator<Row> {
    private final RecordCursor cursor;
    private final DataType[] types;

    /** For each column its field in the file, or absent. */
    private final int[] fields;

    /** The values that the file's folders give. */
    private final @Nullable Object[] constants;

    private boolean ready;
    private boolean closed;

    Rows(RecordCursor cursor, DataFile file, StructType all, String[] columns) {
      this.cursor = cursor;
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
      List<Integer> places =
          IntStream.of(Schemas.places(namesOf(cursor), List.of(all.fieldNames()))).boxed().toList();
      types = Stream.of(columns).map(name -> all.apply(name).dataType()).toArray(DataType[]::new);
      fields = Stream.of(columns).mapToInt(name -> places.indexOf(all.fieldIndex(name))).toArray();
      Map<String, String> folders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      folders.putAll(file.partitions());
      constants = new Object[columns.length];
      for (int at = 0; at < columns.length; at++) {
        String value = fields[at] == Layout.ABSENT ? folders.getOrDefault(columns[at], "") : "";
        if (!value.isEmpty() && !(types[at] instanceof StringType)) {
          throw new BadInputException(
              "%s has %s only as a folder, but other files have it as a column of the type %s. Query the two kinds of file apart."
                  .formatted(
                      file.name(), BadRowException.quote(columns[at]), types[at].simpleString()));
        }
        constants[at] = value.isEmpty() ? null : value;
      }
      cursor.select(List.of(), IntStream.of(fields).boxed().toList());
    }

    private void close() {
      if (!closed) {
        closed = true;
        IOUtils.closeQuietly(cursor);
      }
    }

    @Override
    public boolean hasNext() {
      ready = ready || (!closed && Uncheck.get(cursor::next));
      if (!ready) {
        close();
      }
      return ready;
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ready = false;
      @Nullable Object[] values = constants.clone();
      for (int at = 0; at < values.length; at++) {
        if (fields[at] != Layout.ABSENT) {
          values[at] = SparkValues.external(cursor.field(fields[at]), types[at]);
        }
      }
      return RowFactory.create(values);
    }
  }
}
