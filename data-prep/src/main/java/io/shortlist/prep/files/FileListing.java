package io.shortlist.prep.files;

import io.shortlist.core.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * What a file name, a folder or a glob stands for: finished files, or one table that has a reader
 * of its own. Folders are searched to any depth, passing over names that start with "." or "_". A
 * name that exists is never taken as a glob.
 */
public final class FileListing {
  /** What uploads, downloads and sinks call a file, and jobs a folder, until it is whole. */
  private static final Pattern UNFINISHED =
      Pattern.compile(
          "(?is).*\\.(_COPYING_|tmp|temp|part|partial|filepart|crdownload|download|uploading|writing|pending|incomplete"
              + "|in[-_]?progress(\\..*)?)|_temporary|__magic.*|_tmp\\..*|\\.(spark|hive)-staging.*|\\.distcp\\.tmp.*");

  /** What editors and office programs leave beside a file. */
  private static final Pattern LEFT_OVER =
      Pattern.compile("(?is)~\\$.*|.*~|thumbs\\.db|desktop\\.ini");

  /** A partition's value may be any text, so nothing in it says that the folder is unfinished. */
  private static final Pattern PARTITION = Pattern.compile("(?s)(?!_tmp\\.)[^.=][^=]*=.*");

  private final String pattern;
  private final FileSystem system;
  private final List<DataFile> files = new ArrayList<>();
  private final List<String> unfinished = new ArrayList<>();
  private final Set<Path> searched = new HashSet<>();
  private final List<Path> sinks = new ArrayList<>();
  private @Nullable TableFolder table;
  private boolean exists;

  private FileListing(String pattern, FileSystem system) {
    this.pattern = pattern;
    this.system = system;
  }

  /** The listing of a path that must hold something. */
  public static FileListing of(Configuration conf, String pattern) throws IOException {
    FileListing listing = ofAny(conf, pattern);
    if (listing.isEmpty()) {
      throw new BadInputException(
          !listing.unfinished.isEmpty()
              ? "%s has only files that are still being written, such as %s. Wait for them."
                  .formatted(pattern, Collections.min(listing.unfinished))
              : pattern
                  + (listing.exists
                      ? " is empty. Check the export that made it."
                      : " does not exist. Check the path."));
    }
    return listing;
  }

  /** The listing of a path that may be empty or absent. */
  public static FileListing ofAny(Configuration conf, String pattern) throws IOException {
    Path path = DataFiles.path(pattern);
    try {
      FileListing listing = new FileListing(pattern, DataFiles.fileSystem(conf, path));
      listing.list(path);
      return listing;
    } catch (UnsupportedFileSystemException | FileNotFoundException | AccessControlException e) {
      throw new BadInputException(
          "%s cannot be read (%s). Check the path and its permissions."
              .formatted(pattern, e.getMessage()),
          e);
    }
  }

  /** The files that hold anything, sorted by path; none for a table. */
  public List<DataFile> files() {
    return files;
  }

  public @Nullable TableFolder table() {
    return table;
  }

  public boolean isEmpty() {
    return files.isEmpty() && table == null;
  }

  /** What was left out, as sentences. */
  public List<String> notes() {
    return unfinished.isEmpty()
        ? List.of()
        : List.of(
            "%s: left out as unfinished or never committed: %d, such as %s."
                .formatted(pattern, unfinished.size(), Collections.min(unfinished)));
  }

  private void list(Path path) throws IOException {
    boolean named = system.exists(path);
    Collection<FileStatus> matches =
        named ? List.of(system.getFileStatus(path)) : Globs.matches(system, path, this::isVisible);
    exists = !matches.isEmpty();
    for (FileStatus match : matches) {
      String name = named ? pattern : match.getPath().toUri().getPath();
      if (name.endsWith("._COPYING_")) {
        unfinished.add(name);
      } else if (named || isVisible(match)) {
        collect(match, name, matches.size() == 1);
      }
    }
    boolean onlyText =
        table == null
            && files.stream()
                .allMatch(file -> file.name().matches("(?is).*\\.(csv|tsv|txt|jsonl?)(\\.\\w+)?"));
    for (FileStatus match : matches) {
      searchAbove(match.getPath().getParent(), onlyText);
    }
    for (Path sink : sinks) {

      unfinished.addAll(StreamingLog.removeUncommitted(system, sink, files));
    }
    files.sort(Comparator.comparing(DataFile::name));
  }

  private void collect(FileStatus at, String name, boolean alone) throws IOException {
    if (!at.isDirectory()) {
      if (at.getLen() > 0) {
        files.add(new DataFile(at.getPath(), name, at.getLen()));
      }
      return;
    }
    FileStatus[] children = system.listStatus(at.getPath());
    Set<String> folders = new HashSet<>();
    Arrays.stream(children)
        .filter(FileStatus::isDirectory)
        .forEach(child -> folders.add(child.getPath().getName()));
    TableFolder found = TableFolder.at(system, at.getPath(), name, folders::contains);
    if (found != null && !alone) {
      throw found.refuseAmongFiles(pattern);
    } else if (found != null) {
      table = found;
      return;
    }
    TableFolder.refuseTransactional(name, folders);
    if (folders.contains(StreamingLog.FOLDER)) {
      sinks.add(at.getPath());
    }
    for (FileStatus child : children) {
      if (isVisible(child)) {
        collect(child, (name.endsWith("/") ? name : name + "/") + child.getPath().getName(), false);
      }
    }
  }

  /** A path may lead into a table, whose files alone say nothing about its rows. */
  private void searchAbove(@Nullable Path folder, boolean onlyText) throws IOException {
    for (Path at = folder; at != null && !at.isRoot() && searched.add(at); at = at.getParent()) {
      Path parent = at;
      Predicate<String> has = name -> isThere(new Path(parent, name));
      TableFolder found = onlyText ? null : TableFolder.at(system, at, at.toUri().getPath(), has);
      if (found != null) {
        throw found.refuseAmongFiles(pattern);
      }
      if (has.test(StreamingLog.FOLDER)) {
        sinks.add(at);
      }
    }
  }

  private boolean isThere(Path path) {
    try {
      return system.exists(path);
    } catch (IOException e) {
      return false; // Whoever may read a folder need not be allowed to look above it.
    }
  }

  private boolean isVisible(FileStatus status) {
    String name = status.getPath().getName();
    if (status.isDirectory() && PARTITION.matcher(name).matches()) {
      return true;
    } else if (UNFINISHED.matcher(name).matches()) {
      unfinished.add(status.getPath().toUri().getPath());
      return false;
    }
    boolean hidden = name.startsWith(".") || name.startsWith("_");
    return !hidden && !LEFT_OVER.matcher(name).matches();
  }
}
