package io.shortlist.prep.log;

import io.shortlist.core.objective.Request;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import java.util.Arrays;

/**
 * Consecutive rows of one request and one time, the unit in which logs are cached and shuffled. One
 * instance is filled again and again. An empty id marks a basket, which is a request of its own.
 */
final class RequestRun {
  byte[] id = new byte[32];
  int idLength;
  long position;
  long time;
  int size;
  int[] items = new int[16];
  double[] scores = new double[16];

  void start(byte[] source, int from, int to, long line) {
    idLength = to - from;
    if (idLength > id.length) {
      id = new byte[2 * idLength];
    }
    System.arraycopy(source, from, id, 0, idLength);
    position = line;
    time = Request.NO_TIME;
    size = 0;
  }

  boolean isOf(byte[] source, int from, int to) {
    return Arrays.equals(id, 0, idLength, source, from, to);
  }

  void add(int item, double score) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
    }
    items[size] = item;
    scores[size++] = score;
  }

  /** One of {@code count} buckets, by a hash of the request's id. */
  int bucket(int count) {
    return (int) ((IdTable.hash(id, 0, idLength) >>> 32) * count >>> 32);
  }

  void write(Packer out) {
    out.text(id, 0, idLength);
    out.count(position);
    out.time(time);
    out.count(size);
    for (int entry = 0; entry < size; entry++) {
      out.count(items[entry]);
      out.number(scores[entry]);
    }
  }

  void read(byte[] bytes, Unpacker in) {
    int from = in.skipText();
    start(bytes, from, in.offset(), in.count());
    time = in.time();
    for (int left = in.size(); left > 0; left--) {
      add(in.size(), in.number());
    }
  }
}
