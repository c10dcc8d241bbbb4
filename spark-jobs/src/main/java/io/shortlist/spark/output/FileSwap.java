package io.shortlist.spark.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;

/**
 * Replaces the files of an output folder in steps that can be undone from any point, even from the
 * middle of a rename. The caller holds the folder's {@link Lease}.
 *
 * <ol>
 *   <li>Create the backup folder, then delete _SUCCESS.
 *   <li>Move the old files to the backup.
 *   <li>Write the journal, which names the new files, then move them in.
 *   <li>Write _SUCCESS. From here on the backup and the journal mean nothing.
 * </ol>
 */
final class FileSwap {
  private static final String BACKUP = OutputFolder.WORK_PREFIX + "backup";
  private static final String JOURNAL = OutputFolder.WORK_PREFIX + "journal";

  private final Folder root;
  private final Folder backup;

  FileSwap(Folder root) {
    this.root = root;
    this.backup = root.child(BACKUP);
  }

  void replace(List<String> outgoing, Folder staging, List<String> incoming, Lease lease)
      throws IOException {
    forget();
    if (!outgoing.isEmpty()) {
      backup.create();
      root.delete(OutputFolder.SUCCESS);
      for (String name : outgoing) {
        root.move(name, backup);
      }
    }
    root.write(JOURNAL, Json.MAPPER.writeValueAsBytes(incoming));
    for (String name : incoming) {
      lease.verify();
      staging.move(name, root);
    }
    lease.verify();
    root.write(OutputFolder.SUCCESS, "");
  }

  /** Whether a replacement has begun and not ended. */
  boolean unfinished() throws IOException {
    return (root.has(BACKUP) || root.has(JOURNAL)) && !root.has(OutputFolder.SUCCESS);
  }

  /** Brings back what the folder held before an unfinished replacement. Can itself be repeated. */
  void undo() throws IOException {
    if (!unfinished()) {
      return;
    }
    List<String> present = root.names();
    for (JsonNode name : journal()) {
      if (present.contains(name.asText())) {
        root.delete(name.asText());
      }
    }
    root.delete(JOURNAL);
    if (backup.exists()) {
      merge(backup, root);
      root.write(OutputFolder.SUCCESS, "");
      root.delete(BACKUP);
    }
  }

  /** Drops what only an unfinished replacement needs. */
  void forget() throws IOException {
    root.delete(JOURNAL);
    root.delete(BACKUP);
  }

  /** A journal that was cut short counts as empty: nothing is moved in until it is whole. */
  private JsonNode journal() throws IOException {
    try {
      return root.has(JOURNAL) ? Json.MAPPER.readTree(root.read(JOURNAL)) : Json.object();
    } catch (JsonProcessingException e) {
      return Json.object();
    }
  }

  /** An interrupted move leaves a file on both sides, and the shorter one is the partial copy. */
  private static void merge(Folder from, Folder to) throws IOException {
    for (FileStatus entry : from.entries()) {
      String name = entry.getPath().getName();
      if (!to.has(name)) {
        from.move(name, to);
      } else if (entry.isDirectory()) {
        merge(from.child(name), to.child(name));
      } else if (to.files().getFileStatus(to.resolve(name)).getLen() < entry.getLen()) {
        to.delete(name);
        from.move(name, to);
      }
    }
  }
}
