package io.shortlist.spark.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.CsvCells;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.items.ItemList;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** catalog.csv and catalog.parquet. The driver writes both, so a solve never starts Spark SQL. */
public final class CatalogFiles {
  private static final String CSV = "catalog.csv";
  private static final String COLUMNS =
      """
      required binary item (UTF8);
      optional binary title (UTF8);
      required int64 requestsServed;
      required double valueLost;""";

  /** One item of a catalog, and what it does for it. It has a cost only under a budget. */
  public record Row(
      String item,
      @Nullable String title,
      long requestsServed,
      double valueLost,
      @Nullable Double cost) {
    public Row(String item, @Nullable String title, long requestsServed, double valueLost) {
      this(item, title, requestsServed, valueLost, null);
    }
  }

  private CatalogFiles() {}

  public static void write(Folder folder, List<Row> rows) throws IOException {
    boolean costed = rows.stream().anyMatch(row -> row.cost != null);
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message catalog {" + COLUMNS + (costed ? " optional double cost;" : "") + " }");
    StringBuilder csv = new StringBuilder("item,title,requestsServed,valueLost");
    csv.append(costed ? ",cost\n" : "\n");
    try (ParquetWriter<Group> parquet =
        ExampleParquetWriter.builder(folder.resolve("catalog.parquet"))
            .withConf(new Configuration(folder.files().getConf()))
            .withType(schema)
            .build()) {
      for (Row row : rows) {
        String title = CsvCells.encode(Objects.requireNonNullElse(row.title, ""));
        csv.append(CsvCells.encode(row.item)).append(',').append(title).append(',');
        csv.append(row.requestsServed).append(',').append(row.valueLost);
        csv.append(costed ? "," + Objects.toString(row.cost, "") : "").append('\n');
        Group group = new SimpleGroup(schema).append("item", row.item);
        if (row.cost != null) {
          group.append("cost", row.cost.doubleValue());
        }
        if (row.title != null) {
          group.append("title", row.title);
        }
        parquet.write(
            group.append("requestsServed", row.requestsServed).append("valueLost", row.valueLost));
      }
    }
    folder.write(CSV, csv.toString());
  }

  /** The items of a catalog file, of an output folder, or of the latest of a folder of nights. */
  public static ItemList open(Configuration hadoop, String location) throws IOException {
    DataFiles.refuseDatabase(location);
    Folder named = Folder.at(hadoop, location);
    if (!named.exists() || named.isFile()) {
      return ItemList.inFile(hadoop, location);
    }
    Folder folder = Releases.latest(named).orElse(named);
    OutputFolder.recover(folder);
    Optional<JsonNode> summary = OutputFolder.summaryOf(folder);
    if (summary.isEmpty() && !folder.has(CSV)) {
      return ItemList.inFile(hadoop, location);
    }
    if (summary.isPresent()) {
      int version = summary.get().path("formatVersion").asInt();
      Formats.require(version, OutputFolder.FORMAT_VERSION, folder.toString());
      if (!folder.has(CSV) || !folder.has(OutputFolder.SUCCESS)) {
        throw new BadInputException(
            folder + " holds no finished catalog. Name the output of a solve, or a catalog file.");
      }
    }
    return ItemList.inFile(hadoop, folder.resolve(CSV).toString());
  }
}
