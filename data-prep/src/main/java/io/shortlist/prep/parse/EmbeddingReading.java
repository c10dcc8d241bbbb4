package io.shortlist.prep.parse;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.pack.LazyIterator;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.spark.api.java.JavaRDD;

/**
 * Reads rows that each have a vector, and mostly an id.
 *
 * @param role ITEM or REQUEST
 * @param dimensions the length that every vector must have, or 0 for any
 */
public record EmbeddingReading(ColumnRole role, int dimensions, ReadOptions options, TimeRule times)
    implements Reading {

  @Override
  public TableKind shape() {
    return TableKind.VECTORS;
  }

  @Override
  public int chunkBytes() {
    return 1 << 20; // Small enough to deal out evenly for the search.
  }

  @Override
  public Parser open(Cursor cursor, SplitTally tally) {
    return new VectorParser(this, cursor, tally);
  }

  /** The ids of vectors that have none: those listed, in their order, or else numbers from 0. */
  public static IntFunction<String> rowIds(Scan scan, List<String> listed, List<String> notes) {
    SplitTally total = scan.total();
    if (total.badRows + total.rowsOutsideWindow > 0) {
      throw new BadInputException(
          scan.name()
              + " has no ids, so none of its rows can be left out. Fix the rows, or give each an id.");
    } else if (listed.isEmpty()) {
      notes.add(
          scan.name()
              + ": the items are its rows, numbered from 0. --items can list their ids in that order.");
      return Integer::toString;
    } else if (listed.size() != total.rows) {
      throw new BadInputException(
          "%s has %d vectors without ids, but --items lists %d. List an id for each vector, in the same order."
              .formatted(scan.name(), total.rows, listed.size()));
    }
    notes.add(scan.name() + ": its rows take the ids of the item file, in their order.");
    return listed::get;
  }

  /** Gathers the items' vectors on the driver, by id. They must all have one length. */
  public static Map<String, double[]> collect(Scan scan, IntFunction<String> rowIds) {
    int row = 0;
    Map<String, double[]> vectors = new HashMap<>();
    int length = 0;
    for (Chunk chunk : scan.chunks().collect()) {
      for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
        RequestHeader heading = RequestHeader.read(in);
        double[] vector = vector(in);
        length = length == 0 ? vector.length : length;
        String id = heading.id().isEmpty() ? rowIds.apply(row++) : heading.id();
        double[] earlier = vectors.put(id, vector);
        if (vector.length != length || (earlier != null && !Arrays.equals(earlier, vector))) {
          throw new BadInputException(
              "%s: the item %s has %s. Fix or remove the row."
                  .formatted(
                      scan.origins().describe(scan.origins().base(chunk) + heading.line()),
                      BadRowException.quote(id),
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
