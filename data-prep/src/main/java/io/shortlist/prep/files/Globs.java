package io.shortlist.prep.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * Expands Hadoop's glob patterns. Hadoop's own walk fails on a name with a colon, and enters the
 * hidden folders in which jobs keep what they have not finished.
 */
final class Globs {
  private Globs() {}

  /** What matches. A wildcard matches only the names that {@code visible} lets through. */
  static Collection<FileStatus> matches(
      FileSystem system, Path pattern, Predicate<FileStatus> visible) throws IOException {
    Map<Path, FileStatus> found = new LinkedHashMap<>();
    Path whole = system.makeQualified(pattern);
    Path root = new Path(whole.toUri().getScheme(), whole.toUri().getAuthority(), "/");
    try {
      for (String flat : GlobExpander.expand(whole.toUri().getPath())) {
        List<String> parts =
            Arrays.stream(flat.split("/")).filter(part -> !part.isEmpty()).toList();
        walk(system, root, parts, visible, found);
      }
    } catch (IllegalArgumentException e) {
      return List.of(); // Not a pattern, so it is a name that does not exist.
    } catch (IOException e) {
      if (!String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw e;
      }
    }
    return found.values();
  }

  private static void walk(
      FileSystem system,
      Path at,
      List<String> parts,
      Predicate<FileStatus> visible,
      Map<Path, FileStatus> found)
      throws IOException {
    if (parts.isEmpty()) {
      if (system.exists(at)) {
        found.put(at, system.getFileStatus(at));
      }
      return;
    }
    List<String> rest = parts.subList(1, parts.size());
    if (!parts.get(0).matches("(?s)(\\\\.|[^\\\\])*?[*?\\[{].*")) {
      walk(
          system,
          DataFiles.child(at, parts.get(0).replaceAll("\\\\(.)", "$1")),
          rest,
          visible,
          found);
      return;
    }
    GlobFilter filter = new GlobFilter(parts.get(0));
    if (!system.exists(at) || !system.getFileStatus(at).isDirectory()) {
      return;
    }
    for (FileStatus child : system.listStatus(at, filter)) {
      if (!visible.test(child)) {
        continue;
      }
      if (rest.isEmpty()) {
        found.put(child.getPath(), child);
      } else if (child.isDirectory()) {
        walk(system, child.getPath(), rest, visible, found);
      }
    }
  }
}
