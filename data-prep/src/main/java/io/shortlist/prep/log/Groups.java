package io.shortlist.prep.log;

import static it.unimi.dsi.fastutil.Arrays.quickSort;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.model.ScoreModel;
import io.shortlist.prep.scan.IdTable;
import io.shortlist.prep.scan.TimeRule.Timeline;
import io.shortlist.prep.scan.Unpacker;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The requests of one partition: its runs gathered by a counting sort, in primitive arrays. */
final class Groups implements Iterator<Request> {
  private final IdTable ids = new IdTable();
  private final LongArrayList positions = new LongArrayList();
  private final LongArrayList firstTimes = new LongArrayList();
  private final LongArrayList lastTimes = new LongArrayList();
  private final int[] ends;
  private final int[] items;
  private final double[] scores;
  private final ScoreModel model;
  private final Timeline timeline;
  private int next;

  Groups(List<byte[]> pieces, ScoreModel model, Timeline timeline) {
    this.model = model;
    this.timeline = timeline;
    Run run = new Run();
    IntArrayList owners = new IntArrayList();
    IntArrayList sizes = new IntArrayList();
    for (byte[] piece : pieces) {
      for (Unpacker in = new Unpacker(piece); in.hasMore(); ) {
        run.read(piece, in);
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
    int index = 0;
    for (byte[] piece : pieces) {
      for (Unpacker in = new Unpacker(piece); in.hasMore(); ) {
        run.read(piece, in);
        int request = owners.getInt(index++);
        System.arraycopy(run.items, 0, items, ends[request], run.size);
        System.arraycopy(run.scores, 0, scores, ends[request], run.size);
        ends[request] += run.size;
      }
    }
  }

  private int register(Run run, IntArrayList sizes) {
    int request = ids.add(run.id, 0, run.idLength);
    if (request == sizes.size()) {
      sizes.add(run.size);
      positions.add(run.position);
      firstTimes.add(run.firstTime);
      lastTimes.add(run.lastTime);
    } else {
      sizes.set(request, sizes.getInt(request) + run.size);
      positions.set(request, Math.min(positions.getLong(request), run.position));
      firstTimes.set(request, Math.min(firstTimes.getLong(request), run.firstTime));
      lastTimes.set(request, Math.max(lastTimes.getLong(request), run.lastTime));
    }
    return request;
  }

  @Override
  public boolean hasNext() {
    return next < ends.length;
  }

  @Override
  public Request next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int request = next++;
    int from = request == 0 ? 0 : ends[request - 1];
    int to = addUpRepeats(from, ends[request]);
    return new Request(
        ids.id(request),
        timeline.decay(lastTimes.getLong(request)),
        timeline.time(firstTimes.getLong(request)),
        positions.getLong(request),
        model.objective(Arrays.copyOfRange(items, from, to), Arrays.copyOfRange(scores, from, to)));
  }

  /** Adds a repeated item's scores from the smallest up, so the order of rows cannot matter. */
  private int addUpRepeats(int from, int to) {
    quickSort(from, to, this::compare, this::swap);
    int end = from;
    for (int entry = from; entry < to; entry++) {
      if (end > from && items[end - 1] == items[entry]) {
        scores[end - 1] += scores[entry];
      } else {
        items[end] = items[entry];
        scores[end++] = scores[entry];
      }
    }
    return end;
  }

  private int compare(int a, int b) {
    return items[a] != items[b]
        ? Integer.compare(items[a], items[b])
        : Double.compare(scores[a], scores[b]);
  }

  private void swap(int a, int b) {
    int item = items[a];
    items[a] = items[b];
    items[b] = item;
    double score = scores[a];
    scores[a] = scores[b];
    scores[b] = score;
  }
}
