package io.shortlist.spark.job;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Request;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.search.Valuation;
import io.shortlist.prep.files.CsvCells;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.load.Workload;
import io.shortlist.spark.output.OutputFolder;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Each request's best picks out of a catalog, made on the executors. */
public final class Picks implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String CSV_HEADER = "request,rank,item,value";

  /** How picks are stored: a row for each request in Parquet, a row for each pick in CSV. */
  public enum Format {
    PARQUET,
    CSV
  }

  private final int items;
  private final PickRule rule;
  private final int[] catalog;
  private final String[] ids;

  public Picks(ItemIndex index, PickRule rule, Collection<String> catalog) {
    this.items = index.size();
    this.rule = rule;
    this.catalog = CachedInput.known(index, catalog);
    this.ids = Arrays.stream(this.catalog).mapToObj(index::id).toArray(String[]::new);
  }

  public static StructType schema() {
    return new StructType()
        .add("request", DataTypes.StringType, false)
        .add("picks", DataTypes.createArrayType(DataTypes.StringType, false), false)
        .add("value", DataTypes.DoubleType, false)
        .add("valueExact", DataTypes.BooleanType, false)
        .add("weight", DataTypes.DoubleType, false);
  }

  public Dataset<Row> table(SparkSession spark, JavaRDD<Request> requests) {
    return spark.createDataFrame(requests.mapPartitions(this::rows), schema());
  }

  void write(SparkSession spark, Workload workload, Format format, OutputFolder output)
      throws IOException {
    if (format == Format.PARQUET) {
      table(spark, workload.requests()).write().parquet(output.path("picks.parquet"));
    } else {
      workload.requests().mapPartitions(this::lines).saveAsTextFile(output.path("picks.csv"));
    }
  }

  private Iterator<Row> rows(Iterator<Request> requests) {
    return pick(requests).iterator();
  }

  private Stream<Row> pick(Iterator<Request> requests) {
    Picker picker = new Picker(items, rule);
    boolean[] members = Valuation.members(items, catalog);
    BlockBuilder block = new BlockBuilder();
    Iterable<Request> once = () -> requests;
    return StreamSupport.stream(once.spliterator(), false)
        .map(
            request -> {
              double value = picker.pick(block.add(request.objective(), 1).build(), 0, members);
              String[] picked =
                  Arrays.stream(picker.picks())
                      .mapToObj(item -> ids[Arrays.binarySearch(catalog, item)])
                      .toArray(String[]::new);
              return RowFactory.create(
                  request.id(), picked, value, picker.exact(), request.weight());
            });
  }

  /** A request that nothing serves has one line, with no rank and no item. */
  private Iterator<String> lines(Iterator<Request> requests) {
    return Stream.concat(Stream.of(CSV_HEADER), pick(requests).map(Picks::linesOf)).iterator();
  }

  private static String linesOf(Row row) {
    String request = CsvCells.encode(row.getString(0));
    List<String> lines = new ArrayList<>();
    for (String item : (String[]) row.get(1)) {
      String rank = Integer.toString(lines.size() + 1);
      lines.add(String.join(",", request, rank, CsvCells.encode(item), row.get(2).toString()));
    }
    return lines.isEmpty() ? request + ",,,0.0" : String.join("\n", lines);
  }
}
