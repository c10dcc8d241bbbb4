package io.shortlist.spark.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.core.solve.Checkpoints;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The solver's state in numbered files. A new file is written whole before the older ones go, and
 * one that was cut short fails its checksum, so no rename is needed.
 *
 * <p>A file is one line of JSON (the format version, and what identifies the run), the solver's
 * bytes, and a CRC-32 of both.
 */
public final class CheckpointStore implements Checkpoints {
  private static final int FORMAT_VERSION = 1;
  private static final Pattern NAME = Pattern.compile("state-\\d{9}\\.checkpoint");
  private static final long LEAST_PAUSE_NANOS = 1_000_000_000L;

  /** The pause after a save, in multiples of the time it took: saving costs at most 5%. */
  private static final int PAUSE_FACTOR = 20;

  private final Folder folder;
  private final JsonNode identity;
  private final Consumer<String> notes;
  private long nextSave = System.nanoTime();

  /**
   * @param identity text fields, each named as the user knows it, that a resumed run must match
   */
  public CheckpointStore(Folder folder, ObjectNode identity, Consumer<String> notes)
      throws IOException {
    if (folder.isFile()) {
      throw new BadInputException(folder + " is a file. Give --checkpoint a folder.");
    }
    this.folder = folder;
    this.identity = identity;
    this.notes = notes;
    newest(folder).ifPresent(saved -> check(saved.header));
  }

  /** What identifies the run that saved the folder's newest checkpoint, if it has one. */
  public static Optional<JsonNode> identityIn(Folder folder) {
    return newest(folder).map(saved -> saved.header.path("run"));
  }

  private record Saved(JsonNode header, byte[] state) {}

  @Override
  public Optional<byte[]> load() {
    Optional<Saved> saved = newest(folder);
    saved.ifPresent(
        found -> {
          check(found.header);
          notes.accept("Resuming from the checkpoint in " + folder + ".");
        });
    return saved.map(Saved::state);
  }

  @Override
  public boolean isDue() {
    return System.nanoTime() - nextSave >= 0;
  }

  @Override
  public void save(byte[] state) {
    if (!isDue()) {
      return;
    }
    long start = System.nanoTime();
    try {
      List<String> older = newestFirst(folder);
      long number = older.isEmpty() ? 1 : Long.parseLong(older.get(0).replaceAll("\\D", "")) + 1;
      folder.write(String.format(Locale.ROOT, "state-%09d.checkpoint", number), encode(state));
      for (String name : older) {
        folder.delete(name);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long end = System.nanoTime();
    nextSave = end + Math.max(LEAST_PAUSE_NANOS, PAUSE_FACTOR * (end - start));
  }

  private static List<String> newestFirst(Folder folder) throws IOException {
    return folder.names().stream()
        .filter(NAME.asMatchPredicate())
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static Optional<Saved> newest(Folder folder) {
    try {
      for (String name : folder.isFile() ? List.<String>of() : newestFirst(folder)) {
        Optional<Saved> saved = read(folder, name);
        if (saved.isPresent()) {
          return saved;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] encode(byte[] state) {
    ObjectNode header = Json.object().put("formatVersion", FORMAT_VERSION).set("run", identity);
    byte[] line = (header + "\n").getBytes(StandardCharsets.UTF_8);
    ByteBuffer file = ByteBuffer.allocate(line.length + state.length + Integer.BYTES);
    file.put(line).put(state);
    return file.putInt(checksum(file.array(), file.position())).array();
  }

  /** Empty for a file that is damaged, or that an earlier attempt of this run just replaced. */
  private static Optional<Saved> read(Folder folder, String name) throws IOException {
    try {
      byte[] file = folder.read(name);
      int end = file.length - Integer.BYTES;
      if (end <= 0 || ByteBuffer.wrap(file).getInt(end) != checksum(file, end)) {
        return Optional.empty();
      }
      int lineEnd = 0;
      while (lineEnd < end - 1 && file[lineEnd] != '\n') {
        lineEnd++;
      }
      return Optional.of(
          new Saved(
              Json.MAPPER.readTree(file, 0, lineEnd), Arrays.copyOfRange(file, lineEnd + 1, end)));
    } catch (FileNotFoundException | JsonProcessingException e) {
      return Optional.empty();
    }
  }

  private void check(JsonNode header) {
    Formats.require(header.path("formatVersion").asInt(), FORMAT_VERSION, folder.toString());
    List<String> different = new ArrayList<>();
    identity.fieldNames().forEachRemaining(different::add);
    different.removeIf(
        key -> identity.path(key).asText().equals(header.path("run").path(key).asText()));
    if (!different.isEmpty()) {
      throw new BadInputException(
          ("The checkpoint in %s is from another run, which differs in: %s. Repeat that run, or"
                  + " give --checkpoint a new folder.")
              .formatted(folder, String.join(", ", different)));
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
