package io.shortlist.prep.parse;

import io.shortlist.prep.format.JsonShape;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.LazyIterator;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.SparkValues;
import io.shortlist.prep.table.Values;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The DataFrame of the text that a {@link ViewReading} has scanned. */
final class TextView {
  private TextView() {}

  /** The columns that options name as ids keep their text, unless they are all whole numbers. */
  static Dataset<Row> of(SparkSession spark, Scan scan, List<String> idColumns) {
    if (scan.tallies().stream().anyMatch(tally -> !tally.columns.isEmpty())) {
      StructType schema = cellTypes(scan, idColumns);
      return spark.createDataFrame(scan.chunks().flatMap(chunk -> cells(chunk, schema)), schema);
    } else if (scan.tallies().stream().anyMatch(tally -> tally.jsonExample != null)) {
      JsonShape shape = new JsonShape();
      scan.tallies().stream()
          .map(tally -> tally.jsonExample)
          .filter(Objects::nonNull)
          .forEach(example -> shape.add(Values.parse(example, "row")));
      StructType schema =
          new StructType(
              Stream.of(shape.schema().fields())
                  .map(
                      field ->
                          scan.tallies().stream()
                                  .anyMatch(tally -> tally.nullKeys.contains(field.name()))
                              ? field
                              : Schemas.withKeysLeftOut(field))
                  .toArray(StructField[]::new));
      return spark
          .createDataFrame(scan.chunks().flatMap(chunk -> documents(chunk, schema)), schema)
          .toDF(Schemas.distinctNames(List.of(schema.fieldNames())).toArray(String[]::new));
    }
    return spark.createDataFrame(
        pairs(scan), StructType.fromDDL("request string, item string, score double"));
  }

  private static StructType cellTypes(Scan scan, List<String> idColumns) {
    List<String> names = new ArrayList<>();
    List<Integer> kinds = new ArrayList<>();
    for (SplitTally tally : scan.tallies()) {
      int[] places = Schemas.places(List.copyOf(tally.columns.keySet()), names);
      int column = 0;
      for (Map.Entry<String, Integer> own : tally.columns.entrySet()) {
        int place = places[column++];
        if (place == Layout.ABSENT) {
          names.add(own.getKey());
          kinds.add(own.getValue());
        } else {
          kinds.set(place, kinds.get(place) | own.getValue());
        }
      }
    }
    return Schemas.of(
        names,
        at -> {
          boolean isId = idColumns.stream().anyMatch(id -> Layout.isSameName(names.get(at), id));
          if (kinds.get(at) == ViewReading.NUMBERS) {
            return DataTypes.LongType;
          }
          return kinds.get(at) == (ViewReading.NUMBERS | ViewReading.FRACTIONS) && !isId
              ? DataTypes.DoubleType
              : DataTypes.StringType;
        });
  }

  private static Iterator<Row> cells(Chunk chunk, StructType schema) {
    Unpacker in = new Unpacker(chunk.data());
    List<String> own = Stream.generate(in::text).limit(in.hasMore() ? in.size() : 0).toList();
    int[] places = Schemas.places(own, List.of(schema.fieldNames()));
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

  private static Iterator<Row> documents(Chunk chunk, StructType schema) {
    Unpacker in = new Unpacker(chunk.data());
    return new LazyIterator<>(
        in::hasMore,
        () ->
            (Row)
                Objects.requireNonNull(
                    SparkValues.external(Values.parse(in.text(), "row"), schema)));
  }

  /**
   * Rows of request, item and score. A request that wants nothing keeps one row, which scores 0.
   */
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
                if (items.size() > 0) {
                  run.markIfEmpty(0);
                }
                String id =
                    run.idLength > 0 ? run.id() : origins.id(origins.base(chunk) + run.position);
                for (int entry = 0; entry < run.size; entry++) {
                  rows.add(RowFactory.create(id, items.id(run.items[entry]), run.scores[entry]));
                }
              }
              return rows.iterator();
            });
  }
}
