package io.shortlist.prep.files;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;

/** Finds the files that a file name, a folder or a glob stands for. */
public final class DataFiles {
  private DataFiles() {}

  /**
   * The files that hold anything, sorted by path. Folders are searched to any depth, passing over
   * names that start with "." or "_". A name that exists is never taken as a glob.
   */
  public static List<DataFile> list(Configuration conf, String pattern) throws IOException {
    Path path = path(pattern);
    List<DataFile> files = new ArrayList<>();
    try {
      FileSystem system = fileSystem(conf, path);
      if (system.exists(path)) {
        collect(system, system.getFileStatus(path), pattern, files);
      } else {
        for (FileStatus match : glob(system, path, pattern)) {
          if (!isHidden(match)) {
            String name = match.getPath().toUri().getPath();
            collect(system, match, name, files);
          }
        }
      }
    } catch (UnsupportedFileSystemException | FileNotFoundException | AccessControlException e) {
      throw new BadInputException(
          "%s cannot be read (%s). Check the path and its permissions."
              .formatted(pattern, e.getMessage()),
          e);
    }
    if (files.isEmpty()) {
      throw new BadInputException(pattern + " is empty. Check the export that made it.");
    }
    files.sort(Comparator.comparing(DataFile::name));
    return files;
  }

  /** Whether the files are Parquet. A mixture of Parquet and text is refused. */
  public static boolean areParquet(Configuration conf, List<DataFile> files) throws IOException {
    DataFile first = files.get(0);
    boolean parquet = first.isParquet(conf);
    for (DataFile file : files) {
      if (file.name().endsWith(".parquet") != parquet && file.isParquet(conf) != parquet) {
        throw new BadInputException(
            "Of %s and %s, only one is Parquet. Use a glob that matches files of one kind."
                .formatted(first.name(), file.name()));
      }
    }
    return parquet;
  }

  public static Path path(String text) {
    try {
      return new Path(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          BadRowException.quote(text) + " is not a path. If it has a colon, start it with ./", e);
    }
  }

  /** Local files are used without checksum files, which go stale when a person edits a file. */
  public static FileSystem fileSystem(Configuration conf, Path path) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  private static FileStatus[] glob(FileSystem system, Path path, String pattern)
      throws IOException {
    FileStatus[] matches;
    try {
      matches = system.globStatus(path);
    } catch (IOException e) {
      if (!String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw e;
      }
      matches = null;
    }
    if (matches == null || matches.length == 0) {
      throw new BadInputException(pattern + " does not exist. Check the path.");
    }
    return matches;
  }

  private static void collect(FileSystem system, FileStatus at, String name, List<DataFile> files)
      throws IOException {
    if (at.isDirectory()) {
      String folder = name.endsWith("/") ? name : name + "/";
      for (FileStatus child : system.listStatus(at.getPath())) {
        if (!isHidden(child)) {
          collect(system, child, folder + child.getPath().getName(), files);
        }
      }
    } else if (at.getLen() > 0) {
      files.add(new DataFile(at.getPath(), name, at.getLen()));
    }
  }

  private static boolean isHidden(FileStatus status) {
    String name = status.getPath().getName();
    return name.startsWith(".") || name.startsWith("_");
  }
}
