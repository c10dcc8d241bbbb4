package io.shortlist.spark.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A folder of dated outputs that never change, and the file LATEST, which names the one to serve.
 * An instance holds the folder's lease, so runs take turns from reading the pointer to moving it.
 */
public final class Releases implements Closeable {
  public static final String POINTER = "LATEST";

  private static final Pattern NAME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(\\.\\d{1,9})?");
  private static final Comparator<String> OLDEST_FIRST =
      Comparator.comparing(Releases::day).thenComparingInt(Releases::runOfDay);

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
    Lease lease = Lease.on(root);
    try {
      new LatestPointer(root).repair();
    } catch (IOException | RuntimeException e) {
      lease.close();
      throw e;
    }
    return new Releases(root, lease);
  }

  /** The output that the pointer in this folder names, if there is a pointer. */
  public static Optional<Folder> latest(Folder root) throws IOException {
    String name = new LatestPointer(root).read().orElse(null);
    if (name == null) {
      return Optional.empty();
    }
    if (!NAME.matcher(name).matches() || !root.child(name).has(OutputFolder.SUCCESS)) {
      throw new BadInputException(
          "%s names \"%s\", which is not a finished run. Write the name of one there."
              .formatted(root.child(POINTER), name));
    }
    return Optional.of(root.child(name));
  }

  public static LocalDate dateOf(Folder release) {
    return LocalDate.parse(day(release.path().getName()));
  }

  private static String day(String name) {
    return name.replaceFirst("\\..*", "");
  }

  private static int runOfDay(String name) {
    return name.contains(".") ? Integer.parseInt(name.substring(name.indexOf('.') + 1)) : 1;
  }

  private List<String> newestFirst() throws IOException {
    return root.names().stream()
        .filter(NAME.asMatchPredicate())
        .sorted(OLDEST_FIRST.reversed())
        .toList();
  }

  /**
   * Where the next run of this date goes: 2026-03-01, then 2026-03-01.2, and so on. It comes after
   * all others of its date, also when earlier ones have been removed.
   */
  public Folder next(LocalDate date) throws IOException {
    int last =
        newestFirst().stream()
            .filter(name -> day(name).equals(date.toString()))
            .mapToInt(Releases::runOfDay)
            .max()
            .orElse(1);
    for (int run = Math.max(1, last); ; run++) {
      Folder folder = root.child(date + (run == 1 ? "" : "." + run));
      OutputFolder.recover(folder);
      if (folder.names().stream().allMatch(Clutter::isIgnored)) {
        return folder;
      }
    }
  }

  /** Moves the pointer. A reader sees the old name or the new one, and never a part of either. */
  public void promote(Folder release) throws IOException {
    new LatestPointer(root).move(release.path().getName(), lease);
  }

  /**
   * Removes the nights that are older than the last {@code count} finished ones. The one that is
   * served stays, and so does any folder with an entry that a night did not write.
   *
   * @return the names of the folders removed, oldest first
   */
  public List<String> keepLast(int count) throws IOException {
    if (count < 1) {
      throw new BadInputException("At least 1 night must be kept, not " + count + ".");
    }
    Optional<String> served = latest(root).map(folder -> folder.path().getName());
    List<String> removed = new ArrayList<>();
    int finished = 0;
    for (String name : newestFirst()) {
      Folder folder = root.child(name);
      Optional<JsonNode> summary =
          OutputFolder.summaryOf(folder)
              .filter(json -> json.path("date").asText().equals(day(name)));
      if (finished < count) {
        finished += summary.isPresent() && folder.has(OutputFolder.SUCCESS) ? 1 : 0;
      } else if (!served.equals(Optional.of(name)) && holdsOnlyOurs(folder, summary)) {
        remove(folder);
        removed.add(0, name);
      }
    }
    return removed;
  }

  /** Without a summary, a folder is ours only if it holds what a killed run had staged. */
  private static boolean holdsOnlyOurs(Folder folder, Optional<JsonNode> summary)
      throws IOException {
    List<String> names = folder.names();
    List<String> written = new ArrayList<>();
    if (summary.isPresent()) {
      written.addAll(OutputFolder.filesOf(summary.get()));
      written.add(OutputFolder.SUCCESS);
    } else if (names.stream().noneMatch(name -> name.startsWith(OutputFolder.WORK_PREFIX))) {
      return false;
    }
    return !folder.isLink()
        && names.stream().allMatch(name -> written.contains(name) || Clutter.isDisposable(name));
  }

  /** The summary goes last, so that a later run knows what is left of a removal cut short. */
  private void remove(Folder folder) throws IOException {
    lease.verify();
    folder.delete(OutputFolder.SUCCESS);
    for (String name : folder.names()) {
      if (!name.equals(OutputFolder.SUMMARY)) {
        folder.delete(name);
      }
    }
    root.delete(folder.path().getName());
  }

  @Override
  public void close() {
    lease.close();
  }
}
