package io.shortlist.prep.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shortlist.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;

/**
 * Names the data and the item file in a folder that prepare or generate wrote, so the folder can be
 * given as input whatever else it holds.
 *
 * @param kind {@link #OBJECTIVES} or {@link #LOG}
 */
public record Manifest(String kind, String data, String items) {
  public static final String OBJECTIVES = "objectives";
  public static final String LOG = "log";

  private static final String FILE = "shortlist-input.json";
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Writes the manifest, whose paths are relative to the folder. */
  public void write(Configuration conf, String folder) {
    JsonNode content =
        JSON.createObjectNode()
            .put("formatVersion", FORMAT_VERSION)
            .put("kind", kind)
            .put("data", data)
            .put("items", items);
    TextFiles.write(conf, new Path(folder, FILE), out -> out.write(content + "\n"));
  }

  /** The manifest of the path, with whole paths, if it is a folder that has one. */
  public static Optional<Manifest> of(Configuration conf, String path) {
    Path folder = DataFiles.path(path);
    Path file = new Path(folder, FILE);
    try {
      FileSystem system = DataFiles.fileSystem(conf, folder);
      if (!system.exists(folder)
          || !system.getFileStatus(folder).isDirectory()
          || !system.exists(file)) {
        return Optional.empty();
      }
      try (InputStream in = system.open(file)) {
        return Optional.of(parse(folder, JSON.readTree(in)));
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + " is damaged. Make the folder again.", e);
    } catch (UnsupportedFileSystemException | AccessControlException e) {
      return Optional.empty(); // Listing the path reports it.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file of items in a folder that we wrote; any other path as it is. */
  public static String itemsIn(Configuration conf, String path) throws IOException {
    Optional<Manifest> manifest = of(conf, path);
    if (manifest.isPresent()) {
      return manifest.get().items();
    }
    List<DataFile> files = FileListing.ofAny(conf, path).files();
    return isOutput(files)
        ? files.stream()
            .map(DataFile::name)
            .filter(name -> name.equals(path.replaceFirst("/?$", "/catalog.csv")))
            .findFirst()
            .orElse(path)
        : path;
  }

  /** Whether the files include those that every command publishes. */
  public static boolean isOutput(List<DataFile> files) {
    return Stream.of("/summary.json", "/report.html")
        .allMatch(own -> files.stream().anyMatch(file -> file.name().endsWith(own)));
  }

  private static Manifest parse(Path folder, JsonNode content) {
    if (content.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw new BadInputException(
          "%s has format %s, and this Shortlist reads up to format %d. Upgrade Shortlist."
              .formatted(folder, content.path("formatVersion"), FORMAT_VERSION));
    }
    String data = content.path("data").asText();
    String items = content.path("items").asText();
    if (data.isEmpty() || items.isEmpty()) {
      throw new BadInputException(new Path(folder, FILE) + " is damaged. Make the folder again.");
    }
    return new Manifest(
        content.path("kind").asText(),
        new Path(folder, data).toString(),
        new Path(folder, items).toString());
  }
}
