package io.shortlist.prep.generate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.files.TextFiles;
import java.util.function.ObjLongConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Writes objectives over the items 0, 1, 2 and so on as JSON Lines, with their item file. */
final class ObjectiveFiles {
  private static final Manifest FILES =
      new Manifest(Manifest.OBJECTIVES, "objectives.jsonl", "items.csv");

  private ObjectiveFiles() {}

  /** {@code terms} fills in the terms of each request, which it is given in order from 0. */
  static void write(
      SparkSession spark,
      String folder,
      int items,
      long requests,
      ObjLongConsumer<ArrayNode> terms) {
    Configuration conf = DataFiles.settings(spark);
    TextFiles.write(
        conf,
        new Path(folder, FILES.data()),
        out -> {
          for (long request = 0; request < requests; request++) {
            ObjectNode line = JsonNodeFactory.instance.objectNode();
            terms.accept(line.put("id", Long.toString(request + 1)).putArray("terms"), request);
            out.write(line + "\n");
          }
        });
    TextFiles.write(
        conf,
        new Path(folder, FILES.items()),
        out -> {
          out.write("item\n");
          for (int item = 0; item < items; item++) {
            out.write(item + "\n");
          }
        });
    FILES.write(conf, folder);
  }

  /** Adds coefficient × min(1, the number of these items that are picked). */
  static void addCover(ArrayNode terms, double coefficient, int... items) {
    ArrayNode ids =
        terms.addObject().put("coefficient", coefficient).put("cap", 1).putArray("items");
    for (int item : items) {
      ids.add(Integer.toString(item));
    }
  }

  static void requireAtLeast(long least, long given, String option) {
    if (given < least) {
      throw new BadInputException(option + " must be at least " + least + " here.");
    }
  }
}
