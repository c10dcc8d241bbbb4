package io.shortlist.spark.ml;

import io.shortlist.prep.Model;
import io.shortlist.prep.items.ItemTables;
import io.shortlist.prep.items.LimitsFile;
import io.shortlist.spark.job.PickRuleSource;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The item and limits files as a model holds them: each a parameter with its cells, row by row. */
final class HeldTables {
  private static final List<String> ITEMS = List.of("item", "topics");
  private static final List<String> LIMITS = List.of("item", "group", "limit");

  private HeldTables() {}

  /** Replaces the model's paths by the content of their files. */
  static void takeIn(ShortlistModel model, SparkSession spark) {
    Model worth = Stages.value(model, model.requestModel()).map(Model::named).orElse(Model.SUM);
    Stages.value(model, model.itemsPath())
        .map(path -> cells(ItemTables.read(spark, path, worth), ITEMS))
        .ifPresent(cells -> model.with(model.fittedItems(), cells).clear(model.itemsPath()));
    Stages.value(model, model.limitsPath())
        .map(path -> cells(LimitsFile.rows(spark, path), LIMITS))
        .ifPresent(cells -> model.with(model.fittedLimits(), cells).clear(model.limitsPath()));
  }

  /** The items that the model holds, unless it has been given a path. */
  static Optional<Dataset<Row>> items(ShortlistModel model, SparkSession spark) {
    return Stages.value(model, model.fittedItems())
        .filter(cells -> !model.isDefined(model.itemsPath()))
        .map(cells -> table(spark, cells, ITEMS));
  }

  static PickRuleSource limits(ShortlistModel model) {
    String path = Stages.value(model, model.limitsPath()).orElse(null);
    String[] cells = Stages.value(model, model.fittedLimits()).orElse(null);
    if (path != null || cells == null) {
      return PickRuleSource.inFile(path);
    }
    return (spark, items) ->
        LimitsFile.read("The model's limits", table(spark, cells, LIMITS), items);
  }

  private static String[] cells(Dataset<Row> table, List<String> columns) {
    return table.collectAsList().stream()
        .flatMap(row -> columns.stream().map(name -> Objects.toString(row.getAs(name), "")))
        .toArray(String[]::new);
  }

  private static Dataset<Row> table(SparkSession spark, String[] cells, List<String> columns) {
    StructType schema = new StructType();
    for (String name : columns) {
      schema = schema.add(name, DataTypes.StringType);
    }
    int width = columns.size();
    List<Row> rows =
        IntStream.range(0, cells.length / width)
            .mapToObj(
                row -> Arrays.copyOfRange(cells, row * width, (row + 1) * width, Object[].class))
            .map(RowFactory::create)
            .toList();
    return spark.createDataFrame(rows, schema);
  }
}
