package io.shortlist.prep.load;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.Input;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.files.TextFiles;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.scan.Timeline;
import io.shortlist.prep.store.PackedCopy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Stores a workload so that {@link Input#objectives} reads it back the same: the objectives as
 * Parquet, the ground set with its titles as JSON Lines, a manifest with the format's version, and
 * a packed copy that loads faster.
 */
public final class Prepared {
  private static final String OBJECTIVES = "objectives.parquet";
  private static final String ITEMS = "items.jsonl";

  private Prepared() {}

  /**
   * Writes into the folder, which may exist but hold no earlier copy. Returns the requests' count.
   */
  public static long write(Workload workload, String folder) {
    try {
      ItemIndex items = workload.items();
      PackedCopy copy =
          PackedCopy.write(workload.session(), workload.requests(), items.ids(), folder);
      writeObjectives(workload, workload.requests(), folder);
      Configuration conf = DataFiles.settings(workload.session());
      writeItems(conf, items, folder);
      new Manifest(Manifest.OBJECTIVES, OBJECTIVES, ITEMS).write(conf, folder);
      boolean described =
          IntStream.range(0, items.size())
              .anyMatch(item -> items.title(item) != null || !Double.isNaN(items.cost(item)));
      Timeline times = workload.store().timeline();
      if (times.fault() == null
          && times.start() == Long.MIN_VALUE) { // Only the Parquet's rows show stray times.
        copy.seal(Manifest.of(conf, folder).orElseThrow(), described);
      }
      return copy.tally().rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeObjectives(Workload workload, JavaRDD<Request> requests, String folder) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(requests.context());
    Broadcast<String[]> ids = context.broadcast(workload.items().ids().toArray(String[]::new));
    SparkSession session = DataFiles.copyOf(workload.session());
    session.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MILLIS");
    session.conf().set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
    session.conf().set("spark.sql.datetime.java8API.enabled", true);
    session
        .createDataFrame(requests.map(request -> row(request, ids.value())), schema())
        .write()
        .parquet(new Path(folder, OBJECTIVES).toString());
    ids.destroy();
  }

  private static void writeItems(Configuration conf, ItemIndex items, String folder) {
    boolean costed = IntStream.range(0, items.size()).anyMatch(i -> !Double.isNaN(items.cost(i)));
    TextFiles.write(
        conf,
        new Path(folder, ITEMS),
        out -> {
          for (int item = 0; item < items.size(); item++) {
            ObjectNode line = JsonNodeFactory.instance.objectNode().put("item", items.id(item));
            // The first line has every key, which tells a reader what columns there are.
            if (item == 0 || items.title(item) != null) {
              line.put("title", items.title(item));
            }
            if (!Double.isNaN(items.cost(item))) {
              line.put("cost", items.cost(item));
            } else if (item == 0 && costed) {
              line.putNull("cost");
            }
            out.write(line + "\n");
          }
        });
  }

  private static StructType schema() {
    StructType term =
        new StructType()
            .add("type", StringType, false)
            .add("coefficient", DoubleType, false)
            .add("cap", DoubleType)
            .add("items", createArrayType(StringType, false), false)
            .add("weights", createArrayType(DoubleType, false), false);
    return new StructType()
        .add("id", StringType, false)
        .add("weight", DoubleType, false)
        .add("terms", createArrayType(term, false), false)
        .add("time", DataTypes.TimestampType)
        .add("position", LongType, false);
  }

  private static Row row(Request request, String[] ids) {
    Objective objective = request.objective();
    Row[] terms = new Row[objective.terms()];
    for (int term = 0; term < terms.length; term++) {
      boolean max = objective.isMax(term);
      terms[term] =
          RowFactory.create(
              max ? "max" : "sum",
              1.0,
              max || Double.isInfinite(objective.cap(term)) ? null : objective.cap(term),
              Arrays.stream(objective.items(term))
                  .mapToObj(item -> ids[item])
                  .toArray(String[]::new),
              objective.weights(term));
    }
    return RowFactory.create(
        request.id(),
        request.weight(),
        terms,
        request.time() == Request.NO_TIME ? null : Instant.ofEpochMilli(request.time()),
        request.position());
  }
}
