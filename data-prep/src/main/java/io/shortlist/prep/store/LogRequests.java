package io.shortlist.prep.store;

import io.shortlist.prep.cluster.Shuffle;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.SharedIds;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.parse.RequestRun;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Brings each request's rows together. A chunk is cut into one packed piece for each partition, so
 * Spark shuffles a few large arrays and never a row. Small local logs and baskets need no shuffle,
 * and a log that is sorted by request only one of its chunks' ends.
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

  /** The blocks of a scanned log. */
  public static JavaRDD<RequestBlock> of(Scan scan, Broadcast<SharedIds> groundSet, boolean timed) {
    Origins origins = scan.origins();
    if (scan.total().rowsAreRequests) {
      return scan.chunks()
          .flatMap(chunk -> baskets(chunk, groundSet.value().table(), origins, timed));
    }
    int partitions = partitions(scan);
    boolean spread =
        scan.busySplits() >= Math.min(partitions, scan.chunks().context().defaultParallelism());
    if (partitions == 1 || !spread || !scan.total().requestOrder.isRising()) {
      return grouped(
          scan.chunks()
              .flatMapToPair(
                  chunk -> {
                    int[] numbers = chunk.itemsIn(groundSet.value().table());
                    return cut(
                        chunk.data(), item -> numbers[item], origins.base(chunk), partitions);
                  }),
          partitions,
          timed);
    }
    JavaPairRDD<Integer, byte[]> ends =
        scan.chunks()
            .flatMapToPair(
                chunk ->
                    cut(
                        SortedChunk.ends(chunk),
                        chunk.fewItemsIn(groundSet.value().table()),
                        origins.base(chunk),
                        1));
    return scan.chunks()
        .flatMap(chunk -> new SortedChunk(chunk, groundSet.value().table(), origins).inner(timed))
        .union(grouped(ends, 1, timed));
  }

  private static JavaRDD<RequestBlock> grouped(
      JavaPairRDD<Integer, byte[]> pieces, int partitions, boolean timed) {
    return Shuffle.dealt(pieces, partitions)
        .flatMap(all -> RequestBlockWriter.blocks(new RunGrouper(all, timed)::writeNext));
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

  private static Iterator<RequestBlock> baskets(
      Chunk chunk, IdTable groundSet, Origins origins, boolean timed) {
    int[] numbers = chunk.itemsIn(groundSet);
    Unpacker in = new Unpacker(chunk.data());
    RequestRun run = new RequestRun();
    return RequestBlockWriter.blocks(
        writer -> {
          if (!in.hasMore()) {
            return false;
          }
          run.read(chunk.data(), in);
          run.markIfEmpty(0);
          long position = origins.base(chunk) + run.position;
          writer.begin(origins.id(position), position, run.weight);
          writer.endRun(run, numbers, timed);
          return true;
        });
  }
}
