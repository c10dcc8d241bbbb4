package io.shortlist.prep.store;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.parse.RequestRun;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Origins;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A chunk of a log that is sorted by request. Only its first and last request can have rows
 * elsewhere, so all the others are whole where they are.
 */
final class SortedChunk {
  private final byte[] data;
  private final int[] numbers;
  private final long base;
  private final RequestRun run = new RequestRun();

  SortedChunk(Chunk chunk, IdTable groundSet, Origins origins) {
    data = chunk.data();
    numbers = chunk.itemsIn(groundSet);
    base = origins.base(chunk);
  }

  /** Reads all runs of the next request. */
  private void readRequest(Unpacker in) {
    run.read(data, in);
    run.markIfEmpty(0);
    while (run.goesOn(data, in)) {
      int before = run.size;
      run.append(in);
      run.markIfEmpty(before);
    }
  }

  /** The runs of the first and the last request, as a chunk of their own would have them. */
  static byte[] ends(Chunk chunk) {
    byte[] data = chunk.data();
    RequestRun run = new RequestRun();
    Unpacker in = new Unpacker(data);
    for (boolean more = in.hasMore(); more; more = run.goesOn(data, in)) {
      run.read(data, in);
    }
    int firstEnd = in.offset();
    return ArrayUtils.addAll(
        Arrays.copyOf(data, firstEnd),
        Arrays.copyOfRange(data, Math.max(firstEnd, chunk.lastRequest()), data.length));
  }

  /** The requests between the first and the last. */
  Iterator<RequestBlock> inner(boolean timed) {
    Unpacker in = new Unpacker(data);
    for (int skipped = 0; skipped < 2 && in.hasMore(); skipped++) {
      readRequest(in); // Passes the first, and holds the second until another is known to follow.
    }
    return RequestBlockWriter.blocks(
        writer -> {
          if (!in.hasMore()) {
            return false;
          }
          writer.begin(run.id, 0, run.idLength, base + run.position, run.weight);
          writer.endRun(run, numbers, timed);
          readRequest(in);
          return true;
        });
  }
}
