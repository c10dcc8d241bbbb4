package io.shortlist.prep.items;

import io.shortlist.prep.Input;
import io.shortlist.prep.Model;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.scan.PathSource;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Item files as local DataFrames, for whoever must keep their content and not their path. */
public final class ItemTables {
  private ItemTables() {}

  /** The columns item, topics and cost, which {@link Input#items} takes as it takes the file. */
  public static Dataset<Row> read(SparkSession spark, String path, Model model, LoggedIds input) {
    ItemFile file = new ItemFile(model.usesTopics());
    new ItemTable(
            new PathSource(path), DataFiles.settings(spark), TableKind.ITEMS, new ReadOptions())
        .read(input, IdColumn.Use.DESCRIBES, file::reader);
    file.splitTopics();
    List<Row> rows =
        file.ids.stream()
            .distinct()
            .map(id -> RowFactory.create(id, file.topics.get(id), file.costs().get(id)))
            .toList();
    return spark.createDataFrame(
        rows, StructType.fromDDL("item string, topics string, cost double"));
  }
}
