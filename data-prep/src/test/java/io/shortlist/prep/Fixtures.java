package io.shortlist.prep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.items.ItemIndex;
import io.shortlist.prep.load.Workload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;

/** What the tests share: one Spark session, a scratch folder, and loaded inputs to look at. */
public abstract class Fixtures {
  @TempDir protected Path folder;

  protected static SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .getOrCreate();
  }

  protected static Configuration hadoop() {
    return spark().sparkContext().hadoopConfiguration();
  }

  protected String file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  protected String file(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected String path(String name) {
    return folder.resolve(name).toString();
  }

  protected Input log(String text) {
    return Input.log(file("log.csv", text));
  }

  /** Single quotes stand for double ones. */
  protected String json(String name, String... lines) {
    return file(name, String.join("\n", lines).replace('\'', '"'));
  }

  protected static byte[] packed(String text, IOFunction<OutputStream, OutputStream> packer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = packer.apply(bytes)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  protected static Loaded load(Input input) {
    try (Workload workload = input.load(spark(), Engine.AUTO)) {
      return new Loaded(
          workload.requests().collect().stream()
              .sorted(Comparator.comparingLong(Request::position))
              .toList(),
          workload.items(),
          String.join("\n", workload.notes()),
          workload.timed());
    }
  }

  protected static void assertRefused(Input input, String... parts) {
    assertThatThrownBy(() -> input.load(spark(), Engine.AUTO))
        .isExactlyInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("\n");
  }

  /** A workload on the driver, with its requests in order of first appearance. */
  protected record Loaded(List<Request> requests, ItemIndex items, String notes, boolean timed) {
    public List<String> ids() {
      return requests.stream().map(Request::id).toList();
    }

    public List<String> itemIds() {
      return IntStream.range(0, items.size()).mapToObj(items::id).toList();
    }

    public Request request(String id) {
      return requests.get(ids().indexOf(id));
    }

    public double value(String id, Set<String> picks) {
      return request(id).objective().value(item -> picks.contains(items.id(item)));
    }

    /** For each request, the items that are worth anything alone, and what. */
    public Map<String, Map<String, Double>> scores() {
      Map<String, Map<String, Double>> scores = new TreeMap<>();
      for (Request request : requests) {
        Map<String, Double> own = new TreeMap<>();
        for (int term = 0; term < request.objective().terms(); term++) {
          int[] inside = request.objective().items(term);
          double[] weights = request.objective().weights(term);
          for (int entry = 0; entry < inside.length; entry++) {
            own.merge(items.id(inside[entry]), weights[entry], Double::sum);
          }
        }
        assertThat(scores.put(request.id(), own)).as("a second " + request.id()).isNull();
      }
      return scores;
    }

    /** Everything that a request holds, for comparing two loads. */
    public List<String> dump() {
      return requests.stream()
          .map(r -> List.of(r.id(), r.weight(), r.time(), r.position(), r.objective()).toString())
          .toList();
    }

    public void assertOnAllSubsets(String id, ToDoubleFunction<Set<String>> definition) {
      for (int mask = 0; mask < 1 << items.size(); mask++) {
        Set<String> picks = new HashSet<>();
        for (int item = 0; item < items.size(); item++) {
          if ((mask >> item & 1) == 1) {
            picks.add(items.id(item));
          }
        }
        assertThat(value(id, picks))
            .as("%s with %s", id, picks)
            .isCloseTo(definition.applyAsDouble(picks), within(1e-9));
      }
    }
  }
}
