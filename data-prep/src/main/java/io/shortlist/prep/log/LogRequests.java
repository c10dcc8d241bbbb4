package io.shortlist.prep.log;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.prep.history.RequestRows;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.LazyIterator;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.TimeRule.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import scala.Tuple2;

/**
 * Brings each request's rows together. A chunk is cut into one packed piece for each partition, so
 * Spark shuffles a few large arrays and never a row. Small logs and baskets need no shuffle, and a
 * log that is sorted by request only one of its chunks' ends.
 */
public final class LogRequests {
  /** A partition of this many rows is grouped in about 50 MB. */
  private static final long ROWS_A_PARTITION = 2_000_000;

  /** So few rows are grouped within the processor's cache, which pays while the tasks are few. */
  private static final long ROWS_IN_CACHE = 600_000;

  private static final int FEW_PARTITIONS = 64;

  /** Below this many rows, one task is done before a shuffle has started. */
  private static final long FEW_ROWS = 250_000;

  private LogRequests() {}

  /** The requests of a scanned log. */
  public static JavaRDD<RecordedRequest> of(Scan scan, IdTable items, Timeline timeline) {
    Broadcast<IdTable> groundSet = scan.broadcast(items);
    Origins origins = scan.origins();
    if (scan.total().rowsAreRequests) {
      boolean timed = timeline.timed();
      return scan.chunks().flatMap(chunk -> baskets(chunk, groundSet.value(), origins, timed));
    }
    int partitions = partitions(scan);
    boolean spread =
        scan.busySplits() >= Math.min(partitions, scan.chunks().context().defaultParallelism());
    if (partitions == 1 || !spread || !scan.total().requestOrder.isRising()) {
      return grouped(
          scan.chunks()
              .flatMapToPair(
                  chunk -> {
                    int[] numbers = chunk.itemsIn(groundSet.value());
                    return cut(
                        chunk.data(), item -> numbers[item], origins.base(chunk), partitions);
                  }),
          partitions,
          partitions > 1,
          timeline);
    }
    JavaPairRDD<Integer, byte[]> ends =
        scan.chunks()
            .flatMapToPair(
                chunk ->
                    cut(
                        SortedChunk.ends(chunk),
                        chunk.fewItemsIn(groundSet.value()),
                        origins.base(chunk),
                        1));
    return scan.chunks()
        .flatMap(
            chunk -> new SortedChunk(chunk, groundSet.value(), origins).inner(timeline.timed()))
        .union(grouped(ends, 1, !ends.context().isLocal(), timeline));
  }

  private static JavaRDD<RecordedRequest> grouped(
      JavaPairRDD<Integer, byte[]> pieces, int partitions, boolean shuffled, Timeline timeline) {
    return (!shuffled ? pieces.coalesce(1) : pieces.partitionBy(new HashPartitioner(partitions)))
        .mapPartitions(
            arrived -> {
              List<byte[]> all = new ArrayList<>();
              arrived.forEachRemaining(piece -> all.add(piece._2()));
              return new RunGrouper(all, timeline);
            });
  }

  private static int partitions(Scan scan) {
    long rows = Math.max(scan.total().rows, scan.total().entries);
    int cores = scan.chunks().context().defaultParallelism();
    long needed =
        Math.max(
            (rows + ROWS_A_PARTITION - 1) / ROWS_A_PARTITION,
            Math.min(FEW_PARTITIONS, rows / ROWS_IN_CACHE));
    if (needed > cores) {
      return Math.toIntExact((needed + cores - 1) / cores * cores);
    }
    return (int) Math.min(cores, Math.max(scan.chunks().getNumPartitions(), rows / FEW_ROWS + 1));
  }

  private static Iterator<Tuple2<Integer, byte[]>> cut(
      byte[] runs, IntUnaryOperator numbers, long base, int partitions) {
    Packer[] pieces = new Packer[partitions];
    Arrays.setAll(pieces, partition -> new Packer(64 + runs.length / partitions / 4 * 5));
    RequestRun run = new RequestRun();
    for (Unpacker in = new Unpacker(runs); in.hasMore(); ) {
      run.read(runs, in);
      run.position += base;
      for (int entry = 0; entry < run.size; entry++) {
        run.items[entry] = numbers.applyAsInt(run.items[entry]);
      }
      run.write(pieces[run.bucket(partitions)]);
    }
    List<Tuple2<Integer, byte[]>> filled = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      if (pieces[partition].size() > 0) {
        filled.add(new Tuple2<>(partition, pieces[partition].toArray()));
      }
    }
    return filled.iterator();
  }

  private static Iterator<RecordedRequest> baskets(
      Chunk chunk, IdTable groundSet, Origins origins, boolean timed) {
    int[] numbers = chunk.itemsIn(groundSet);
    Unpacker in = new Unpacker(chunk.data());
    RequestRun run = new RequestRun();
    return new LazyIterator<>(
        in::hasMore,
        () -> {
          run.read(chunk.data(), in);
          int[] items = new int[run.size];
          Arrays.setAll(items, entry -> numbers[run.items[entry]]);
          long position = origins.base(chunk) + run.position;
          RequestRows rows =
              RequestRows.at(
                  timed ? run.time : Request.NO_TIME, items, Arrays.copyOf(run.scores, run.size));
          return new RecordedRequest(origins.id(position), run.weight, position, rows);
        });
  }

  /** Refuses weights that are all 0, or that differ between the rows of one request. */
  public static void checkWeights(Scan scan, JavaRDD<RecordedRequest> requests) {
    scan.checkWeights();
    Tuple2<Long, String> none = new Tuple2<>(Long.MAX_VALUE, "");
    Tuple2<Long, String> first =
        scan.total().rowsAreRequests
            ? none
            : requests
                .filter(request -> Double.isNaN(request.weight()))
                .map(request -> new Tuple2<>(request.position(), request.id()))
                .fold(none, (a, b) -> a._1() <= b._1() ? a : b);
    if (!first.equals(none)) {
      throw new BadInputException(
          "%s: the request %s has different weights on its rows, but --weight-column must be the same on all of them. If the column weighs rows, it is the --score-column."
              .formatted(scan.origins().describe(first._1()), quote(first._2())));
    }
  }

  /** A scanned log as rows of request, item and score. */
  public static JavaRDD<Row> rows(Scan scan) {
    Origins origins = scan.origins();
    return scan.chunks()
        .flatMap(
            chunk -> {
              IdTable items = chunk.items();
              List<Row> rows = new ArrayList<>();
              RequestRun run = new RequestRun();
              for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
                run.read(chunk.data(), in);
                String id =
                    run.idLength > 0 ? run.id() : origins.id(origins.base(chunk) + run.position);
                for (int entry = 0; entry < run.size; entry++) {
                  rows.add(RowFactory.create(id, items.id(run.items[entry]), run.scores[entry]));
                }
              }
              return rows.iterator();
            });
  }
}
