package io.shortlist.spark.replay;

import io.shortlist.core.objective.Request;
import io.shortlist.core.pass.FixedPoint;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;

/**
 * Draws sequences from requests, with replacement and in proportion to weight. The requests are
 * laid end to end in the order of their content, so a seed gives the same sequence for any row
 * order and partitioning. Each partition makes all the draws and answers those that fall on its
 * stretch.
 */
final class Sampler implements AutoCloseable {
  private final JavaRDD<Request> sorted;
  private final FixedPoint units;
  private final long[] ends;

  /** Takes the requests and their total weight, which is positive. */
  Sampler(JavaRDD<Request> population, double weight) {
    sorted =
        population
            .keyBy(
                r -> new SortKey(r.objective().fingerprint(), Double.doubleToLongBits(r.weight())))
            .sortByKey()
            .values()
            .setName("shortlist population")
            .persist(StorageLevel.MEMORY_AND_DISK());
    FixedPoint scale = new FixedPoint(weight, weight);
    units = scale;
    ends = PartitionEnds.runningTotals(sorted, request -> length(scale, request));
  }

  private static long length(FixedPoint units, Request request) {
    return Math.round(units.factor(request.weight()));
  }

  /** So many requests of weight 1, each with its place in the sequence as its position. */
  JavaRDD<Request> draw(int count, long seed) {
    return sorted.mapPartitionsWithIndex(new Draw(units, ends, count, seed), false);
  }

  @Override
  public void close() {
    sorted.unpersist(false);
  }

  private record Draw(FixedPoint units, long[] ends, int count, long seed)
      implements Function2<Integer, Iterator<Request>, Iterator<Request>> {
    @Override
    public Iterator<Request> call(Integer partition, Iterator<Request> requests) {
      long reached = PartitionEnds.start(ends, partition);
      LongArrayList marks = new LongArrayList();
      LongArrayList places = new LongArrayList();
      SplittableRandom random = new SplittableRandom(seed);
      for (int place = 0; place < count; place++) {
        long mark = random.nextLong(ends[ends.length - 1]);
        if (mark >= reached && mark < ends[partition]) {
          marks.add(mark);
          places.add(place);
        }
      }
      LongArrays.quickSort(marks.elements(), places.elements(), 0, marks.size());
      List<Request> drawn = new ArrayList<>();
      while (drawn.size() < marks.size()) {
        Request request = requests.next();
        reached += length(units, request);
        while (drawn.size() < marks.size() && marks.getLong(drawn.size()) < reached) {
          long place = places.getLong(drawn.size());
          drawn.add(new Request(request.id(), 1, Request.NO_TIME, place, request.objective()));
        }
      }
      return drawn.iterator();
    }
  }
}
