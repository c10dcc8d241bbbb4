package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Values;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The log in which a Structured Streaming job lists the files that it has committed. It is read
 * here, and not by Spark SQL, so that the files go the same way as any others, in any format, and a
 * folder that has been copied still opens.
 */
final class StreamingLog {
  static final String FOLDER = "_spark_metadata";

  private StreamingLog() {}

  /** Removes the sink's files that were never committed, and returns their names. */
  static List<String> removeUncommitted(FileSystem system, Path sink, List<DataFile> files)
      throws IOException {
    Set<String> committed = committed(system, sink);

    String inside = sink.toUri().getPath() + "/";
    List<String> removed = new ArrayList<>();
    files.removeIf(
        file -> {
          String path = file.path().toUri().getPath();

          return path.startsWith(inside)
              && !committed.contains(ending(path))
              && removed.add(file.name());
        });

    return removed;
  }

  /** Spark gives each file a name of its own, which stays the same when the sink is moved. */
  private static String ending(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /**
   * Each batch has a file that is named by its number. A compacted one stands for all before it.
   */
  private static Set<String> committed(FileSystem system, Path sink) throws IOException {
    TreeMap<Long, Path> batches = new TreeMap<>();
    long compacted = 0;
    for (FileStatus batch : system.listStatus(new Path(sink, FOLDER))) {
      String name = batch.getPath().getName();
      if (name.matches("\\d{1,18}(\\.compact)?")) {
        long number = Long.parseLong(name.replace(".compact", ""));
        batches.put(number, batch.getPath());
        compacted = name.endsWith(".compact") ? Math.max(compacted, number) : compacted;
      }
    }
    Set<String> committed = new HashSet<>();
    for (Path batch : batches.tailMap(compacted).values()) {
      try (BufferedReader lines =
          new BufferedReader(new InputStreamReader(system.open(batch), UTF_8))) {
        if (!"v1".equals(lines.readLine())) {
          throw unreadable(batch);
        }
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          apply(Values.parse(line, "line"), committed);
        }
      } catch (BadRowException | IllegalArgumentException e) {
        throw unreadable(batch);
      }
    }
    return committed;
  }

  private static void apply(JsonNode entry, Set<String> committed) {
    if (entry.has("path")) {
      String file = ending(URI.create(entry.path("path").asText()).getPath());
      if (entry.path("action").asText().equals("delete")) {
        committed.remove(file);
      } else {
        committed.add(file);
      }
    }
  }

  private static BadInputException unreadable(Path batch) {
    return new BadInputException(
        batch
            + " is not a streaming job's log that Shortlist can read. Register the folder as a table, and use --sql.");
  }
}
