package io.shortlist.spark.ml;

import io.shortlist.prep.Model;
import io.shortlist.prep.items.ItemTables;
import io.shortlist.prep.items.LimitsFile;
import io.shortlist.prep.items.LoggedIds;
import io.shortlist.prep.load.InputOptions;
import io.shortlist.prep.load.InputSettings;
import io.shortlist.prep.option.OptionValues;
import io.shortlist.prep.scan.DataFrameSource;
import io.shortlist.spark.job.RunOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
  static void takeIn(
      ShortlistModel model, OptionValues given, List<String> catalog, SparkSession spark) {
    LoggedIds known =
        InputSettings.logged(
            given, catalog, Objects.requireNonNullElse(given.find(InputOptions.ITEM_COLUMN), ""));
    Model worth = Stages.value(model, model.requestModel()).map(Model::named).orElse(Model.SUM);
    Stages.value(model, model.itemsPath())
        .map(path -> cells(ItemTables.read(spark, path, worth, known), ITEMS))
        .ifPresent(cells -> model.with(model.fittedItems(), cells).clear(model.itemsPath()));
    Stages.value(model, model.limitsPath())
        .map(path -> cells(LimitsFile.rows(spark, path, known), LIMITS))
        .ifPresent(cells -> model.with(model.fittedLimits(), cells).clear(model.limitsPath()));
  }

  /** The model's options with the tables that it holds, unless it has been given paths. */
  static OptionValues addedTo(OptionValues given, ShortlistModel model, SparkSession spark) {
    OptionValues all = given;
    String[] items = Stages.value(model, model.fittedItems()).orElse(null);
    if (items != null && !given.has(InputOptions.ITEMS)) {
      all =
          all.with(
              InputOptions.ITEMS,
              new DataFrameSource("The model's items", table(spark, items, ITEMS)));
    }
    String[] limits = Stages.value(model, model.fittedLimits()).orElse(null);
    if (limits != null && !given.has(RunOptions.LIMITS)) {
      all =
          all.with(
              RunOptions.LIMITS,
              (session, input, notes) ->
                  LimitsFile.read(
                      "The model's limits", table(session, limits, LIMITS), input.items()));
    }
    return all;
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
