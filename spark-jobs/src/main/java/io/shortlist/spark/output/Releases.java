package io.shortlist.spark.output;

import io.shortlist.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/**
 * A folder of dated outputs that never change, and the file LATEST, which names the one to serve.
 * An instance holds the folder's lease, so runs take turns from reading the pointer to moving it.
 */
public final class Releases implements Closeable {
  public static final String POINTER = "LATEST";

  private static final String NEXT_POINTER = OutputFolder.WORK_PREFIX + "pointer";
  private static final Pattern NAME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(\\.\\d+)?");
  private static final Set<String> ATOMIC_RENAME =
      Set.of("hdfs", "viewfs", "webhdfs", "swebhdfs", "abfs", "abfss");

  private final Folder root;
  private final Lease lease;

  private Releases(Folder root, Lease lease) {
    this.root = root;
    this.lease = lease;
  }

  public static Releases open(Folder root) throws IOException {
    if (root.isFile() || OutputFolder.summaryOf(root).isPresent()) {
      throw new BadInputException(
          root + " is a file or a single run's output. Give --out a folder for all the nights.");
    }
    return new Releases(root, Lease.on(root));
  }

  /** The output that the pointer in this folder names, if there is a pointer. */
  public static Optional<Folder> latest(Folder root) throws IOException {
    if (!root.has(POINTER)) {
      return Optional.empty();
    }
    String name = new String(root.read(POINTER), StandardCharsets.UTF_8).strip();
    if (!NAME.matcher(name).matches() || !root.child(name).has(OutputFolder.SUCCESS)) {
      throw new BadInputException(
          "%s names \"%s\", which is not a finished run. Write the name of one there."
              .formatted(root.child(POINTER), name));
    }
    return Optional.of(root.child(name));
  }

  public static LocalDate dateOf(Folder release) {
    return LocalDate.parse(release.path().getName().replaceFirst("\\..*", ""));
  }

  /** Where the next run of this date goes: 2026-03-01, then 2026-03-01.2, and so on. */
  public Folder next(LocalDate date) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Folder folder = root.child(date + (attempt == 1 ? "" : "." + attempt));
      OutputFolder.recover(folder);
      if (folder.names().stream().allMatch(name -> name.startsWith(OutputFolder.WORK_PREFIX))) {
        return folder;
      }
    }
  }

  /** Moves the pointer. A reader sees the old name or the new one, and never a part of either. */
  public void promote(Folder release) throws IOException {
    String line = release.path().getName() + "\n";
    String scheme = root.path().toUri().getScheme();
    boolean local = scheme.equals("file");
    if (!local && !ATOMIC_RENAME.contains(scheme)) {
      // An object store has no atomic rename, but shows an object only once it is whole.
      lease.verify();
      root.write(POINTER, line);
      return;
    }
    root.write(NEXT_POINTER, line);
    Path from = root.resolve(NEXT_POINTER);
    Path to = root.resolve(POINTER);
    lease.verify();
    if (local) {
      Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE);
    } else {
      FileContext.getFileContext(root.files().getUri(), root.files().getConf())
          .rename(from, to, Options.Rename.OVERWRITE);
    }
  }

  private static java.nio.file.Path onDisk(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }

  @Override
  public void close() {
    lease.close();
  }
}
