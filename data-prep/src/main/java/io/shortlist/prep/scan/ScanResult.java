package io.shortlist.prep.scan;

import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Fold;
import io.shortlist.prep.cluster.Bytes;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.cluster.FoldJob;
import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.cluster.Shuffle;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * All that the driver learns of an input: its distinct item ids with their titles, and a tally for
 * each split. On a cluster the ids are rid of repeats by the executors, so the driver gets each
 * once.
 */
public final class ScanResult implements Serializable {
  private static final long serialVersionUID = 1L;

  /** More shares of the ids would be more pieces to shuffle, and no faster. */
  private static final int MOST_SHARES = 64;

  final ArrayList<SplitTally> tallies = new ArrayList<>();
  final TitleVotes titles = new TitleVotes();
  final FoundIds items = new FoundIds();

  /** The sum of the tallies' {@link SplitTally#buckets}, which they no longer hold. */
  long[] buckets = {};

  /** Computes the chunks. If that fails, none stays cached. */
  public static ScanResult of(JavaRDD<Chunk> chunks) {
    Placement placement = Placement.of(chunks.context(), Engine.AUTO);
    int tasks = chunks.getNumPartitions();
    try {
      ScanResult result =
          placement.mergesIdsOnExecutors(tasks)
              ? FoldJob.run(shares(chunks, placement), new Merging(placement))
              : FoldJob.run(chunks.map(ScanResult::ofChunk), new Merging(placement));
      result.items.settle(placement);
      result.tallies.sort(Comparator.comparingInt(tally -> tally.split));
      return result;
    } catch (Exception e) { // Spark throws checked exceptions undeclared.
      chunks.unpersist(false);
      throw e;
    }
  }

  private static JavaRDD<ScanResult> shares(JavaRDD<Chunk> chunks, Placement placement) {
    int count = Math.min(MOST_SHARES, chunks.context().defaultParallelism());
    Merging merging = new Merging(placement);
    return Shuffle.dealt(
            chunks
                .map(ScanResult::ofChunk)
                .mapPartitionsToPair(some -> merging.fold(some).dealt(count)),
            count)
        .map(
            pieces -> {
              ScanResult share = merging.fold(pieces.stream().map(Bytes::value).iterator());
              share.items.sealShare(placement);
              share.titles.keepLeaders();
              return share;
            });
  }

  private static ScanResult ofChunk(Chunk chunk) {
    ScanResult result = new ScanResult();
    result.items.add(chunk.items);
    result.titles.add(chunk.titles);
    result.buckets = chunk.buckets.clone();
    if (chunk.tally != null) {
      result.tallies.add(chunk.tally);
    }
    return result;
  }

  private Iterator<Tuple2<Integer, Bytes<ScanResult>>> dealt(int count) {
    List<ScanResult> shares = Stream.generate(ScanResult::new).limit(count).toList();
    shares.get(0).tallies.addAll(tallies);
    shares.get(0).buckets = buckets;
    items.dealTo(shares.stream().map(share -> share.items).toList());
    titles.dealTo(shares.stream().map(share -> share.titles).toList());
    return IntStream.range(0, count)
        .mapToObj(share -> new Tuple2<>(share, new Bytes<>(shares.get(share))))
        .iterator();
  }

  /** One for each split, in order. */
  public List<SplitTally> tallies() {
    return tallies;
  }

  private record Merging(Placement placement) implements Fold<ScanResult, ScanResult> {
    @Override
    public ScanResult fold(Iterator<ScanResult> results) {
      ScanResult merged = new ScanResult();
      results.forEachRemaining(next -> merge(merged, next));
      return merged;
    }

    @Override
    public ScanResult merge(ScanResult first, ScanResult second) {
      first.tallies.addAll(second.tallies);
      first.titles.add(second.titles);
      first.items.add(second.items, placement);
      first.buckets =
          first.buckets.length < second.buckets.length
              ? second.buckets
              : second.buckets.length == 0
                  ? first.buckets
                  : FixedPoint.add(first.buckets, second.buckets);
      return first;
    }
  }
}
