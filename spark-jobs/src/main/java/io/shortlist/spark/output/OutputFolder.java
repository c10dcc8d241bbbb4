package io.shortlist.spark.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * Where a run's results go. Files are written to a hidden staging folder and take the place of the
 * earlier output only in {@link #publish}, so a run that fails leaves things as they were.
 *
 * <p>summary.json lists the files of an output. Only those are ever replaced: whatever else someone
 * has put into the folder stays.
 */
public final class OutputFolder implements Closeable {
  public static final int FORMAT_VERSION = 1;
  public static final String SUMMARY = "summary.json";
  public static final String SUCCESS = "_SUCCESS";

  /** Spark and Hadoop skip names that begin with an underscore when they read a folder. */
  static final String WORK_PREFIX = "_shortlist-";

  private static final String STAGING_PREFIX = WORK_PREFIX + "staging-";

  /** The first file staged. If it is gone at the end, so may others be. */
  private static final String SEAL = WORK_PREFIX + "seal";

  /** What to do about an earlier output in the same folder. */
  public enum IfPresent {
    REFUSE,
    REPLACE
  }

  private final Folder root;
  private final Folder staging;
  private final IfPresent ifPresent;
  private final String runId;
  private final List<Path> created = new ArrayList<>();
  private boolean staged;

  private OutputFolder(Folder root, IfPresent ifPresent, String runId) {
    this.root = root;
    this.staging = root.child(STAGING_PREFIX + UUID.randomUUID());
    this.ifPresent = ifPresent;
    this.runId = runId;
  }

  /**
   * Checks that the run will be able to publish here, before any work is spent.
   *
   * @param runId the same for every attempt of a retried driver, which may replace its own output
   */
  public static OutputFolder open(Folder root, IfPresent ifPresent, String runId)
      throws IOException {
    if (root.isFile()) {
      throw new BadInputException(root + " is a file. Give --out a new folder.");
    }
    recover(root);
    OutputFolder output = new OutputFolder(root, ifPresent, runId);
    if (output.outgoing().isEmpty() && !root.names().stream().allMatch(Clutter::isIgnored)) {
      throw new BadInputException(
          root
              + " exists and is not a Shortlist output folder, so not even --overwrite replaces"
              + " it. Give --out a new folder.");
    }
    try (output) {
      output.staging();
    } catch (IOException e) {
      throw root.unwritable(e);
    }
    return output;
  }

  /** Restores the last good output if a run was killed while it replaced it. */
  public static void recover(Folder root) throws IOException {
    FileSwap swap = new FileSwap(root);
    if (swap.unfinished()) {
      try (Lease lease = Lease.on(root)) {
        lease.verify();
        swap.undo();
      }
    }
  }

  /** The summary of the output in this folder, if it holds one of ours. */
  public static Optional<JsonNode> summaryOf(Folder root) throws IOException {
    if (!root.has(SUMMARY) || !root.child(SUMMARY).isFile()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Json.MAPPER.readTree(root.read(SUMMARY)))
          .filter(json -> json.has("formatVersion") && json.has("runId") && json.has("files"));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /** The folder as it will be published. */
  public Folder root() {
    return root;
  }

  /** The folder to write this run's files to. */
  public Folder staging() throws IOException {
    if (!staged) {
      for (Path up = root.path(); up != null && !root.files().exists(up); up = up.getParent()) {
        created.add(up);
      }
      staged = true;
      staging.write(SEAL, "");
    }
    return staging;
  }

  /** Where Spark should write the file or folder that is to be published under this name. */
  public String path(String name) throws IOException {
    return staging().resolve(name).toString();
  }

  /** Adds summary.json to the staged files and puts them in place, _SUCCESS last. */
  public void publish(ObjectNode summary) throws IOException {
    List<String> incoming = new ArrayList<>(staging().names());
    incoming.removeIf(name -> name.startsWith(".") || name.startsWith("_"));
    incoming.removeIf(Clutter::isIgnored);
    incoming.add(SUMMARY);
    ObjectNode complete = Json.object().put("formatVersion", FORMAT_VERSION).setAll(summary);
    complete.put("runId", runId).set("files", Json.MAPPER.valueToTree(incoming));
    staging.write(SUMMARY, complete.toPrettyString() + "\n");
    try (Lease lease = Lease.on(root)) {
      FileSwap swap = new FileSwap(root);
      swap.undo();
      List<String> outgoing = outgoing();
      checkRoom(outgoing, incoming);
      try {
        swap.replace(outgoing, staging, incoming, lease);
      } catch (IOException | RuntimeException failure) {
        try {
          lease.verify();
          swap.undo();
        } catch (IOException second) {
          failure.addSuppressed(second);
        }
        throw failure;
      }
      sweep(swap);
    }
  }

  /** The files of the earlier output, provided that this run may replace them. */
  private List<String> outgoing() throws IOException {
    Optional<JsonNode> earlier = summaryOf(root);
    if (earlier.isEmpty()) {
      return List.of();
    }
    if (ifPresent == IfPresent.REFUSE && !earlier.get().path("runId").asText().equals(runId)) {
      throw new BadInputException(
          root + " already holds an output. Pass --overwrite to replace it, or change --out.");
    }
    return root.names().stream().filter(filesOf(earlier.get())::contains).toList();
  }

  /** The entries that the run with this summary published. */
  static List<String> filesOf(JsonNode summary) {
    List<String> listed = new ArrayList<>(List.of(SUMMARY));
    summary.path("files").forEach(name -> listed.add(name.asText()));
    return listed;
  }

  private void checkRoom(List<String> outgoing, List<String> incoming) throws IOException {
    if (!staging.has(SEAL)) {
      throw new IOException("Another run published to " + root + " while this one was writing.");
    }
    for (String name : root.names()) {
      if (incoming.contains(name) && !outgoing.contains(name)) {
        throw new BadInputException(
            root.child(name) + " was not written by Shortlist. Move it away, or change --out.");
      }
    }
  }

  /** Clears up after this run and after killed ones. The output is whole even if that fails. */
  private void sweep(FileSwap swap) {
    created.clear();
    try {
      swap.forget();
      for (String name : root.names()) {
        if (name.startsWith(STAGING_PREFIX)) {
          root.child(name).delete(SEAL);
          root.delete(name);
        }
      }
      staged = false;
    } catch (IOException e) {
      LoggerFactory.getLogger(OutputFolder.class).warn("Cannot clear up in {}", root, e);
    }
  }

  /** Removes whatever was staged and not published, with the folders made for it. */
  @Override
  public void close() {
    try {
      if (staged) {
        root.delete(staging.path().getName());
      }
      for (Path folder : created) {
        if (new Folder(root.files(), folder).names().isEmpty()) {
          root.files().delete(folder, false);
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(OutputFolder.class).warn("Cannot clear up in {}", root, e);
    }
    staged = false;
    created.clear();
  }
}
