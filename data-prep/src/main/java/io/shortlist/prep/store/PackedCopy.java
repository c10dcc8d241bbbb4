package io.shortlist.prep.store;

import static io.shortlist.prep.table.BadRowException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.FileListing;
import io.shortlist.prep.files.Manifest;
import io.shortlist.prep.files.TextFiles;
import io.shortlist.prep.model.ScoreModel;
import io.shortlist.prep.pack.PackedIds;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.Timeline;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Prepared objectives once more, checked and with their items numbered. The Parquet beside them is
 * what counts: a copy that is missing, of another version, or not of those very files is not used.
 */
public final class PackedCopy {
  private static final String FOLDER = "packed";
  private static final String INDEX = "index.json";
  private static final int VERSION = 1;

  private final SparkSession spark;
  private final Configuration conf;
  private final Path folder;
  private final PackedPart ids;
  private final List<PackedPart> parts;
  private boolean itemsSayMore = true;

  private PackedCopy(
      SparkSession spark, Configuration conf, Path folder, PackedPart ids, List<PackedPart> parts) {
    this.spark = spark;
    this.conf = conf;
    this.folder = folder;
    this.ids = ids;
    this.parts = parts;
  }

  /** Writes the requests from the executors, in one pass. It counts only after {@link #seal}. */
  public static PackedCopy write(
      SparkSession spark, JavaRDD<Request> requests, List<String> items, String prepared)
      throws IOException {
    Configuration conf = DataFiles.settings(spark);
    Path given = new Path(DataFiles.path(prepared), FOLDER);
    Path folder = DataFiles.fileSystem(conf, given).makeQualified(given);
    URI address = folder.toUri();
    SerializableConfiguration shared = new SerializableConfiguration(conf);
    PackedPart ids = PackedPart.write(conf, new Path(folder, "ids"), PackedIds.of(items));
    List<PackedPart> parts =
        requests
            .mapPartitions(
                some -> {
                  List<PackedPart> written = new ArrayList<>();
                  while (some.hasNext()) {
                    String name =
                        "part-" + TaskContext.get().taskAttemptId() + "-" + written.size();
                    written.add(
                        PackedPart.write(shared.value(), new Path(new Path(address), name), some));
                  }
                  return written.iterator();
                })
            .collect();
    return new PackedCopy(spark, conf, folder, ids, parts);
  }

  /**
   * Writes the index, which ties the copy to the files that the manifest names.
   *
   * @param described whether the item file has more than ids
   */
  public void seal(Manifest manifest, boolean described) throws IOException {
    ObjectNode index =
        Values.NODES
            .objectNode()
            .put("formatVersion", VERSION)
            .put("objectives", fingerprint(conf, manifest.data()));
    if (!described) {
      index.put("bareItems", checksum(conf, manifest.items()));
    }
    index.set("ids", ids.toJson());
    index.putArray("parts").addAll(parts.stream().map(PackedPart::toJson).toList());
    TextFiles.write(conf, new Path(folder, INDEX), out -> out.write(index + "\n"));
  }

  /** The copy in a prepared folder, if it can be used. */
  public static @Nullable PackedCopy open(SparkSession spark, String prepared, Manifest manifest) {
    Configuration conf = DataFiles.settings(spark);
    Path folder = new Path(DataFiles.path(prepared), FOLDER);
    try (InputStream in = DataFiles.fileSystem(conf, folder).open(new Path(folder, INDEX))) {
      JsonNode index = Values.parse(new String(in.readAllBytes(), UTF_8), "index");
      FileSystem system = DataFiles.fileSystem(conf, folder);
      List<PackedPart> parts = new ArrayList<>();
      index.path("parts").forEach(part -> parts.add(PackedPart.of(part)));
      PackedCopy copy =
          new PackedCopy(
              spark, conf, system.makeQualified(folder), PackedPart.of(index.path("ids")), parts);
      Set<String> present = new HashSet<>();
      Stream.of(system.listStatus(folder))
          .forEach(file -> present.add(file.getPath().getName() + ":" + file.getLen()));
      boolean whole =
          Stream.concat(parts.stream(), Stream.of(copy.ids))
              .allMatch(part -> present.contains(part.name + ":" + part.length));
      copy.itemsSayMore =
          !index.has("bareItems")
              || index.get("bareItems").asLong() != checksum(conf, manifest.items());
      return whole
              && index.path("formatVersion").asInt() == VERSION
              && index.path("objectives").asLong() == fingerprint(conf, manifest.data())
          ? copy
          : null;
    } catch (IOException | BadRowException e) {
      return null; // Reading the Parquet reports what matters.
    }
  }

  /** Spark never gives two files one name, so names and lengths tell them apart. */
  private static long fingerprint(Configuration conf, String path) throws IOException {
    return PackedPart.checksum(
        FileListing.of(conf, path).files().stream()
            .map(file -> file.path().getName() + ":" + file.length())
            .toList()
            .toString()
            .getBytes(UTF_8));
  }

  private static long checksum(Configuration conf, String path) throws IOException {
    try (InputStream in = FileListing.of(conf, path).files().get(0).open(conf)) {
      return PackedPart.checksum(in.readAllBytes());
    }
  }

  /** Whether the folder's item file has anything that {@link #items} lacks. */
  public boolean itemsSayMore() {
    return itemsSayMore;
  }

  /** The ids, by their numbers in the copy. */
  public List<String> items() {
    try {
      return PackedIds.unpacked(ids.read(conf, folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a scan of the Parquet would have counted. */
  public SplitTally tally() {
    SplitTally total = new SplitTally();
    for (PackedPart part : parts) {
      total.rows += part.requests;
      total.entries += part.length / 8; // Roughly.
      total.timedRows += part.timed;
      total.earliest = Math.min(total.earliest, part.earliest);
      total.latest = Math.max(total.latest, part.latest);
    }
    return total;
  }

  /** The first request in words, with the ids of {@link #items}. */
  public String describeFirst(List<String> items) {
    try {
      int[] same = IntStream.range(0, items.size()).toArray();
      StoredRequest first =
          new StoredRequest(
              PackedPart.unpack(parts.get(0).read(conf, folder), same, Timeline.AS_STATED),
              Selection.ALL);
      first.next();
      Objective objective = first.objective(ScoreModel.best());
      return "the first request, %s, has %d terms%s."
          .formatted(
              quote(first.id()),
              objective.terms(),
              objective.terms() == 0
                  ? ""
                  : "; the first starts with " + quote(items.get(objective.items(0)[0])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The requests, given each stored item's number in the ground set. */
  public JavaRDD<RequestBlock> blocks(int[] numbers, Timeline timeline) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(conf));
    Broadcast<int[]> renumbering = context.broadcast(numbers);
    URI address = folder.toUri();
    return context
        .parallelize(new ArrayList<>(parts), parts.size())
        .flatMap(
            part ->
                PackedPart.unpack(
                    part.read(shared.value().value(), new Path(address)),
                    renumbering.value(),
                    timeline));
  }
}
