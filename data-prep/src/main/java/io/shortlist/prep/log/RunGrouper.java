package io.shortlist.prep.log;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.prep.history.RequestRows;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.TimeRule.Timeline;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The requests of one partition: its runs gathered by a counting sort, in primitive arrays. */
final class RunGrouper implements Iterator<RecordedRequest> {
  private final IdTable ids = new IdTable();
  private final LongArrayList positions = new LongArrayList();

  /** NaN where a request's rows disagree. */
  private final DoubleArrayList weights = new DoubleArrayList();

  private final int[] ends;
  private final int[] items;
  private final double[] scores;

  /** Each row's time; empty if the log has none. */
  private final long[] times;

  private int next;

  RunGrouper(List<byte[]> pieces, Timeline timeline) {
    RequestRun run = new RequestRun();
    IntArrayList owners = new IntArrayList();
    IntArrayList sizes = new IntArrayList();
    for (byte[] piece : pieces) {
      for (Unpacker in = new Unpacker(piece); in.hasMore(); ) {
        read(run, piece, in);
        owners.add(register(run, sizes));
      }
    }
    ends = new int[ids.size()];
    int total = 0;
    for (int request = 0; request < ends.length; request++) {
      ends[request] = total;
      total = Math.addExact(total, sizes.getInt(request));
    }
    items = new int[total];
    scores = new double[total];
    times = new long[timeline.timed() ? total : 0];
    int index = 0;
    for (byte[] piece : pieces) {
      for (Unpacker in = new Unpacker(piece); in.hasMore(); ) {
        read(run, piece, in);
        int request = owners.getInt(index++);
        System.arraycopy(run.items, 0, items, ends[request], run.size);
        System.arraycopy(run.scores, 0, scores, ends[request], run.size);
        if (times.length > 0) {
          System.arraycopy(run.times, 0, times, ends[request], run.size);
        }
        ends[request] += run.size;
      }
    }
  }

  /** A run without a positive score still shows that its request was there at that time. */
  private static void read(RequestRun run, byte[] piece, Unpacker in) {
    run.read(piece, in);
    if (run.size == 0) {
      run.add(0, 0, run.time);
    }
  }

  private int register(RequestRun run, IntArrayList sizes) {
    int request = ids.add(run.id, 0, run.idLength);
    if (request == sizes.size()) {
      sizes.add(run.size);
      positions.add(run.position);
      weights.add(run.weight);
    } else {
      sizes.set(request, sizes.getInt(request) + run.size);
      if (weights.getDouble(request) != run.weight) {
        weights.set(request, Double.NaN);
      }
      positions.set(request, Math.min(positions.getLong(request), run.position));
    }
    return request;
  }

  @Override
  public boolean hasNext() {
    return next < ends.length;
  }

  @Override
  public RecordedRequest next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int request = next++;
    int from = request == 0 ? 0 : ends[request - 1];
    int to = ends[request];
    int[] own = Arrays.copyOfRange(items, from, to);
    double[] theirs = Arrays.copyOfRange(scores, from, to);
    RequestRows rows =
        times.length > 0
            ? RequestRows.at(Arrays.copyOfRange(times, from, to), own, theirs)
            : RequestRows.at(Request.NO_TIME, own, theirs);
    return new RecordedRequest(
        ids.id(request), weights.getDouble(request), positions.getLong(request), rows);
  }
}
