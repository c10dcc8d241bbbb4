package io.shortlist.prep.parse;

import io.shortlist.prep.pack.IdTable;
import java.util.Arrays;
import java.util.function.Consumer;

/** Runs that wait to be written, so that their items can be numbered in a batch. */
final class RunQueue {
  private final RequestRun[] runs = new RequestRun[IdTable.BATCH];
  private int waiting;
  private byte[] ids = new byte[4096];
  private int[] starts = new int[2 * IdTable.BATCH];
  private int[] stops = new int[starts.length];
  private int[] numbers = new int[starts.length];
  private int count;
  private int length;

  RunQueue() {
    Arrays.setAll(runs, at -> new RequestRun());
  }

  /** A run to fill. It is written by the next {@link #drain}. */
  RequestRun next() {
    return runs[waiting++];
  }

  /** Keeps an id, and returns the negative stand-in for its number. */
  int defer(byte[] source, int from, int to) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      stops = Arrays.copyOf(stops, 2 * count);
      numbers = new int[2 * count];
    }
    if (length + to - from > ids.length) {
      ids = Arrays.copyOf(ids, 2 * (length + to - from));
    }
    System.arraycopy(source, from, ids, length, to - from);
    starts[count] = length;
    length += to - from;
    stops[count] = length;
    return ~count++;
  }

  boolean isFull() {
    return waiting == runs.length || count >= IdTable.BATCH;
  }

  /** The bytes of the ids that wait. */
  int length() {
    return length;
  }

  /** Numbers the items, and hands on the runs in their order. */
  void drain(IdTable items, Consumer<RequestRun> writer) {
    for (int id = 0; id < count; id++) {
      if (id % IdTable.BATCH == 0) {
        items.prefetch(ids, starts, stops, id, Math.min(count, id + IdTable.BATCH));
      }
      numbers[id] = items.add(ids, starts[id], stops[id]);
    }
    for (int at = 0; at < waiting; at++) {
      RequestRun run = runs[at];
      for (int entry = 0; entry < run.size; entry++) {
        run.items[entry] = run.items[entry] < 0 ? numbers[~run.items[entry]] : run.items[entry];
      }
      writer.accept(run);
    }
    waiting = 0;
    count = 0;
    length = 0;
  }
}
