package io.shortlist.prep.files;

import io.shortlist.core.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a table whose own log says which of its files count. Only its reader can tell its
 * rows: the files also hold those that have been deleted or replaced.
 *
 * @param name the folder as messages call it
 */
public record TableFolder(Kind kind, Path path, String name) {
  /** The table formats that are recognized. */
  public enum Kind {
    DELTA("a Delta"),
    HUDI("a Hudi"),
    ICEBERG("an Iceberg"),
    PAIMON("a Paimon");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /**
   * The table in a folder, if it is one. {@code has} tells whether it has a folder of some name.
   */
  static @Nullable TableFolder at(
      FileSystem system, Path folder, String name, Predicate<String> has) throws IOException {
    Kind kind = null;
    if (has.test("_delta_log")) {
      kind = Kind.DELTA;
    } else if (has.test(".hoodie")) {
      kind = Kind.HUDI;
    } else if (has.test("metadata")
        && holds(system, new Path(folder, "metadata"), ".*\\.metadata\\.json(\\.gz)?")) {
      kind = Kind.ICEBERG;
    } else if (has.test("snapshot")
        && holds(system, new Path(folder, "snapshot"), "snapshot-\\d+")) {
      kind = Kind.PAIMON;
    }
    return kind == null ? null : new TableFolder(kind, folder, name);
  }

  /** Refuses the folders of a Hive table that has been compacted or deleted from, in any format. */
  static void refuseTransactional(String name, Set<String> folders) {
    if (folders.stream().anyMatch(folder -> folder.matches("(base|delete_delta)_\\d{7}.*"))
        && folders.stream()
                .filter(folder -> folder.matches("(base|delta|delete_delta)_\\d{7}.*"))
                .count()
            > 1) {
      throw transactional(name);
    }
  }

  public static BadInputException transactional(String name) {
    return new BadInputException(
        name
            + " is part of a transactional Hive table, whose files also hold deleted rows. Let Hive"
            + " export the table's current rows, as with INSERT OVERWRITE DIRECTORY, and read those.");
  }

  private static boolean holds(FileSystem system, Path folder, String names) throws IOException {
    try {
      return system.listStatus(folder, path -> path.getName().matches(names)).length > 0;
    } catch (FileNotFoundException | AccessControlException e) {
      return false;
    }
  }

  /** As in "logs is a Delta table". */
  public String description() {
    return name + " is " + kind.words + " table";
  }

  BadInputException refuseAmongFiles(String pattern) {
    return new BadInputException(
        "%s takes in raw files of a table, which may hold deleted rows: %s. Name that folder alone, and choose its rows with --sql \"select * from log where ...\"."
            .formatted(pattern, description()));
  }
}
