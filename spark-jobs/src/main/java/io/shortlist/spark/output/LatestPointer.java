package io.shortlist.spark.output;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;

/**
 * The file LATEST: one line, which a reader must find whole at any moment.
 *
 * <p>The new line is first written to LATEST.next. A local disk and HDFS then rename that over
 * LATEST in one step. Other stores have no such rename, so LATEST is written in place: S3 shows an
 * object only once it is whole, and where a store shows it empty for a moment, as ABFS does, or a
 * writer dies there, LATEST.next stands in for it.
 */
final class LatestPointer {
  private static final String NEXT = Releases.POINTER + ".next";

  /** A read that a move overtakes can fail: S3A reports that the object has changed. */
  private static final int READ_ATTEMPTS = 5;

  private final Folder root;

  LatestPointer(Folder root) {
    this.root = root;
  }

  /** What the pointer says, if there is one. */
  Optional<String> read() throws IOException {
    Optional<String> line = text(Releases.POINTER);
    for (int attempt = 0; attempt < READ_ATTEMPTS && !isWhole(line); attempt++) {
      line = text(NEXT);
      if (!isWhole(line)) {
        line = text(Releases.POINTER); // the move may have ended meanwhile
      }
    }
    return line.map(String::strip);
  }

  private static boolean isWhole(Optional<String> line) {
    return line.filter(text -> text.endsWith("\n")).isPresent();
  }

  private Optional<String> text(String name) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return Optional.of(new String(root.read(name), StandardCharsets.UTF_8));
      } catch (FileNotFoundException e) {
        if (!root.has(name)) {
          return Optional.empty();
        }
        if (attempt == READ_ATTEMPTS) {
          throw e; // Java reports a file that it may not read as not found
        }
      } catch (IOException e) {
        if (attempt == READ_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  void move(String name, Lease lease) throws IOException {
    root.write(NEXT, name + "\n");
    lease.verify();
    putInPlace();
  }

  /** Ends a move that was cut short: forwards if LATEST has been harmed, and else backwards. */
  void repair() throws IOException {
    if (isWhole(text(NEXT)) && !isWhole(text(Releases.POINTER))) {
      putInPlace();
    } else {
      root.delete(NEXT);
    }
  }

  private void putInPlace() throws IOException {
    Path from = root.resolve(NEXT);
    Path to = root.resolve(Releases.POINTER);
    switch (root.path().toUri().getScheme()) {
      case "file" -> Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE);
      case "hdfs", "viewfs" ->
          FileContext.getFileContext(root.files().getUri(), root.files().getConf())
              .rename(from, to, Rename.OVERWRITE);
      case "webhdfs", "swebhdfs" -> renameOnNameNode(from, to);
      default -> {
        root.write(Releases.POINTER, root.read(NEXT));
        root.delete(NEXT);
      }
    }
  }

  /**
   * Through FileContext, WebHDFS deletes the target first. Its own method for a rename with options
   * is one request, but no type that every Spark ships makes that method public.
   */
  private void renameOnNameNode(Path from, Path to) throws IOException {
    try {
      root.files()
          .getClass()
          .getMethod("rename", Path.class, Path.class, Rename[].class)
          .invoke(root.files(), from, to, new Rename[] {Rename.OVERWRITE});
    } catch (InvocationTargetException e) {
      throw new IOException("Cannot move " + from + " to " + to, e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IOException(root + " has no rename that replaces a file", e);
    }
  }

  private static java.nio.file.Path onDisk(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
