package io.shortlist.spark.cli;

import io.shortlist.core.BadInputException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Refuses paths that mean something only on the submitting machine, for a driver that will run on
 * another. A path that spells out its file system, even as file:, is taken at its word.
 */
final class SubmitterPaths {
  private final FileSystem disk;
  private final FileSystem standard;

  SubmitterPaths(Configuration hadoop) throws IOException {
    disk = FileSystem.getLocal(hadoop);
    standard = FileSystem.get(hadoop);
  }

  /** An option is read if its value is called FILE or PATH in the help, and written if DIR. */
  void check(ParseResult command) throws IOException {
    for (OptionSpec option : command.matchedOptions()) {
      if (option.paramLabel().matches("FILE|PATH|DIR")) {
        for (String value : option.originalStringValues()) {
          check(option, value);
        }
      }
    }
  }

  private void check(OptionSpec option, String value) throws IOException {
    Path path;
    try {
      path = new Path(value.replace("{date}", "*"));
    } catch (IllegalArgumentException e) {
      return; // the driver has the message for what is no path
    }
    if (path.toUri().getScheme() != null) {
      return;
    }
    boolean noSharedDefault = standard.getUri().getScheme().equals("file");
    boolean onlyHere =
        option.paramLabel().equals("DIR")
            ? noSharedDefault && (!path.isAbsolute() || liesBelowAFolderHere(path))
            : matches(disk, path) && (noSharedDefault || !matches(standard, path));
    if (onlyHere) {
      throw new BadInputException(
          ("%s %s is on this machine, but in cluster mode the driver runs on another. Use storage"
                  + " that the cluster shares, such as hdfs:// or s3a://. If every machine mounts"
                  + " this path, write it as file:%s.")
              .formatted(
                  option.longestName(),
                  value,
                  disk.makeQualified(new Path(value)).toUri().getPath()));
    }
  }

  /** A path with nothing of it here may be a volume that only the cluster mounts. */
  private boolean liesBelowAFolderHere(Path path) throws IOException {
    return !path.isRoot() && (disk.exists(path) || liesBelowAFolderHere(path.getParent()));
  }

  private static boolean matches(FileSystem files, Path pattern) throws IOException {
    if (files.exists(pattern)) {
      return true;
    }
    FileStatus[] found = files.globStatus(pattern);
    return found != null && found.length > 0;
  }
}
