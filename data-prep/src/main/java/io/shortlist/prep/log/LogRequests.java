package io.shortlist.prep.log;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.TimeRule.Timeline;
import io.shortlist.prep.table.BadRowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Brings each request's rows together. A chunk is cut into one packed piece for each partition, so
 * Spark shuffles a few large arrays and never a row. Small logs and baskets need no shuffle.
 */
public final class LogRequests {
  /** A partition of this many rows is grouped in about 50 MB. */
  private static final long ROWS_A_PARTITION = 2_000_000;

  /** Below this many rows, one task is done before a shuffle has started. */
  private static final long FEW_ROWS = 250_000;

  private LogRequests() {}

  /** The requests of a scanned log. Refuses one that has more rows than the limit. */
  public static JavaRDD<RecordedRequest> of(Scan scan, IdTable items, Timeline timeline) {
    Broadcast<IdTable> groundSet = scan.broadcast(items);
    Origins origins = scan.origins();
    if (scan.total().form.equals(BasketParser.FORM)) {
      return scan.chunks().flatMap(chunk -> baskets(chunk, groundSet.value(), origins));
    }
    checkSizes(scan, Reading.LARGEST_REQUEST);
    int partitions = partitions(scan);
    JavaPairRDD<Integer, byte[]> pieces =
        scan.chunks().flatMapToPair(chunk -> cut(chunk, groundSet.value(), origins, partitions));
    return (partitions == 1
            ? pieces.coalesce(1)
            : pieces.partitionBy(new HashPartitioner(partitions)))
        .mapPartitions(
            arrived -> {
              List<byte[]> all = new ArrayList<>();
              arrived.forEachRemaining(piece -> all.add(piece._2()));
              return new RunGrouper(all, timeline);
            });
  }

  private static int partitions(Scan scan) {
    long rows = scan.total().rows;
    int cores = scan.chunks().context().defaultParallelism();
    long needed = (rows + ROWS_A_PARTITION - 1) / ROWS_A_PARTITION;
    if (needed > cores) {
      return Math.toIntExact((needed + cores - 1) / cores * cores);
    }
    return (int) Math.min(cores, Math.max(scan.chunks().getNumPartitions(), rows / FEW_ROWS + 1));
  }

  private static Iterator<Tuple2<Integer, byte[]>> cut(
      Chunk chunk, IdTable groundSet, Origins origins, int partitions) {
    int[] numbers = chunk.itemsIn(groundSet);
    Packer[] pieces = new Packer[partitions];
    Arrays.setAll(pieces, partition -> new Packer());
    RequestRun run = new RequestRun();
    for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
      run.read(chunk.data(), in);
      run.position += origins.base(chunk);
      for (int entry = 0; entry < run.size; entry++) {
        run.items[entry] = numbers[run.items[entry]];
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
      Chunk chunk, IdTable groundSet, Origins origins) {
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
              RequestRows.at(Request.NO_TIME, items, Arrays.copyOf(run.scores, run.size));
          return new RecordedRequest(origins.id(position), 1, position, rows);
        });
  }

  /** Only requests in a bucket that is itself over the limit are counted, so mostly no job runs. */
  static void checkSizes(Scan scan, long limit) {
    long[] buckets = scan.total().buckets;
    if (Arrays.stream(buckets).allMatch(rows -> rows <= limit)) {
      return;
    }
    List<Tuple2<String, Long>> large =
        scan.chunks()
            .flatMapToPair(chunk -> suspects(chunk, buckets, limit))
            .reduceByKey(Long::sum)
            .filter(request -> request._2() > limit)
            .take(1);
    if (!large.isEmpty()) {
      throw new BadInputException(
          "%s: the request %s has %d rows, and the limit is %d. If that id stands for many users or a robot, remove its rows; otherwise check --request-column."
              .formatted(
                  scan.name(), BadRowException.quote(large.get(0)._1()), large.get(0)._2(), limit));
    }
  }

  private static Iterator<Tuple2<String, Long>> suspects(Chunk chunk, long[] buckets, long limit) {
    Map<String, Long> sizes = new HashMap<>();
    RequestRun run = new RequestRun();
    for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
      run.read(chunk.data(), in);
      if (buckets[run.bucket(buckets.length)] > limit) {
        sizes.merge(new String(run.id, 0, run.idLength, UTF_8), (long) run.size, Long::sum);
      }
    }
    return sizes.entrySet().stream().map(e -> new Tuple2<>(e.getKey(), e.getValue())).iterator();
  }
}
