package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.pack.LazyIterator;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Choices;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Times;
import io.shortlist.prep.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/**
 * Reads rows that each have an id and a vector.
 *
 * @param role ITEM or REQUEST
 * @param dimensions the length that every vector must have, or 0 for any
 */
public record EmbeddingReading(ColumnRole role, int dimensions, ReadOptions options, TimeRule times)
    implements Reading {
  /** Keeps squares and their sums within what an objective can hold. */
  private static final double LARGEST = 1e40;

  @Override
  public TableKind shape() {
    return TableKind.DOCUMENTS;
  }

  @Override
  public int chunkBytes() {
    return 1 << 20; // Small enough to deal out evenly for the search.
  }

  @Override
  public Parser open(Cursor cursor, SplitTally tally) {
    Layout layout = cursor.layout();
    Times parser = new Times(options, tally.dates);
    List<String> keys = new ArrayList<>();
    return (out, items) -> {
      JsonNode row = cursor.document();
      if (keys.isEmpty()) {
        keys.addAll(keys(layout, row));
        tally.notes.add(
            "the id is %s, the vector is %s."
                .formatted(BadRowException.quote(keys.get(0)), BadRowException.quote(keys.get(1))));
      }
      Fields.id(row.path(keys.get(0)), "id");
      RequestHeader heading =
          RequestHeader.parse(row, keys.get(0), cursor.line(), parser, times, tally);
      double[] vector = Fields.numbers(vectorIn(row, keys.get(1)), keys.get(1));
      if (vector.length == 0 || Arrays.stream(vector).anyMatch(x -> Math.abs(x) > LARGEST)) {
        throw new BadRowException("the vector is empty, or has a number above the limit of 1e40");
      }
      if (dimensions > 0 && vector.length != dimensions) {
        throw new BadRowException(
            "the vector has %d numbers, but the items' have %d"
                .formatted(vector.length, dimensions));
      }
      if (heading.write(out, times, tally)) {
        if (tally.firstRequest == null) {
          tally.firstRequest =
              "the first %s, %s, has %d numbers, from %s on."
                  .formatted(Choices.label(role), quote(heading.id()), vector.length, vector[0]);
        }
        out.count(vector.length);
        for (double number : vector) {
          out.number(number);
        }
      }
    };
  }

  /** The vector under a key, which may be dotted. */
  private static JsonNode vectorIn(JsonNode row, String key) {
    JsonNode value = row.has(key) ? row.get(key) : Values.at(row, List.of(key.split("\\.")));
    return value instanceof ObjectNode object ? Values.unwrapVector(object) : value;
  }

  /**
   * The keys of the id and of the vector: by their names, or else as the only one of their type.
   */
  private List<String> keys(Layout source, JsonNode first) {
    List<String> names = new ArrayList<>();
    source.columns(Column.Place.OWN).forEach(column -> names.add(source.field(column).name()));
    String stated = options.columns.get(ColumnRole.EMBEDDING);
    if (stated != null && !names.contains(stated) && vectorIn(first, stated).isArray()) {
      names.add(stated);
    }
    Layout layout = Layout.named(source.file(), names);
    List<Integer> lists =
        layout.columns().stream().filter(c -> vectorIn(first, names.get(c)).isArray()).toList();
    List<Integer> others = layout.columns().stream().filter(c -> !lists.contains(c)).toList();
    return List.of(
        choose(
            layout, role, List.of(role.candidates(names), ColumnRole.ID.candidates(names), others)),
        choose(
            layout, ColumnRole.EMBEDDING, List.of(ColumnRole.EMBEDDING.candidates(names), lists)));
  }

  private String choose(Layout layout, ColumnRole wanted, List<List<Integer>> candidates) {
    String stated = options.columns.get(wanted);
    List<Integer> columns =
        stated != null
            ? List.of(layout.find(wanted.option(), stated))
            : candidates.stream().filter(list -> !list.isEmpty()).findFirst().orElse(List.of());
    if (columns.size() != 1 || columns.get(0) == Layout.ABSENT) {
      throw layout.refuse(
          "has the columns %s. Say which is the %s with %s."
              .formatted(
                  layout.describe(layout.columns()),
                  wanted == ColumnRole.EMBEDDING ? "vector" : "id",
                  wanted.option()));
    }
    return layout.names().get(columns.get(0));
  }

  /** Gathers the items' vectors on the driver, by id. They must all have one length. */
  public static Map<String, double[]> collect(Scan scan) {
    Map<String, double[]> vectors = new HashMap<>();
    int length = 0;
    for (Chunk chunk : scan.chunks().collect()) {
      for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
        RequestHeader heading = RequestHeader.read(in);
        double[] vector = vector(in);
        length = length == 0 ? vector.length : length;
        double[] earlier = vectors.put(heading.id(), vector);
        if (vector.length != length || (earlier != null && !Arrays.equals(earlier, vector))) {
          throw new BadInputException(
              "%s: the item %s has %s. Fix or remove the row."
                  .formatted(
                      scan.origins().describe(scan.origins().base(chunk) + heading.line()),
                      BadRowException.quote(heading.id()),
                      vector.length != length
                          ? vector.length + " numbers, but earlier items have " + length
                          : "a second, different vector"));
        }
      }
    }
    return vectors;
  }

  /** The vectors of a scan made with this reading. */
  public static JavaRDD<double[]> vectors(Scan scan) {
    return scan.chunks()
        .flatMap(
            chunk -> {
              Unpacker in = new Unpacker(chunk.data());
              return new LazyIterator<>(
                  in::hasMore,
                  () -> {
                    RequestHeader.read(in);
                    return vector(in);
                  });
            });
  }

  /** The vector that follows a row's header. */
  public static double[] vector(Unpacker in) {
    double[] vector = new double[in.size()];
    Arrays.setAll(vector, at -> in.number());
    return vector;
  }
}
