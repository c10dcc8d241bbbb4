package io.shortlist.spark.engine;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.objective.Merger;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import scala.Tuple2;

/**
 * Packs requests into a block per target partition, and hands each on as it fills. The target
 * follows from a hash of the content, which brings identical objectives together, spreads the work
 * evenly and does not depend on the input's order.
 */
final class RequestPacker implements Iterator<Tuple2<Integer, Block>> {
  /** Only short objectives repeat often enough to be worth merging before they are packed. */
  private static final int SHORT = 3;

  private static final int MOST_PENDING = 1 << 16;

  private final Iterator<Request> requests;
  private final BlockBuilder[] builders;
  private final Merger pending = new Merger();
  private final Queue<Tuple2<Integer, Block>> ready = new ArrayDeque<>();
  private boolean flushed;

  RequestPacker(Iterator<Request> requests, int partitions) {
    this.requests = requests;
    this.builders = new BlockBuilder[partitions];
    Arrays.setAll(builders, partition -> new BlockBuilder());
  }

  private void take(Objective objective, double weight) {
    if (objective.entries() > SHORT || !Merger.addsExactly(weight)) {
      route(objective, weight, 1);
      return;
    }
    pending.add(objective, weight, 1);
    if (pending.size() >= MOST_PENDING) {
      pending.drain(this::route);
    }
  }

  private void route(Objective objective, double weight, long merged) {
    int partition =
        builders.length == 1 ? 0 : (int) ((objective.fingerprint() >>> 33) % builders.length);
    if (builders[partition].add(objective, weight, merged).isFull()) {
      ready.add(new Tuple2<>(partition, builders[partition].build()));
    }
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && requests.hasNext()) {
      Request request = requests.next();
      take(request.objective(), request.weight());
    }
    if (ready.isEmpty() && !flushed) {
      flushed = true;
      pending.drain(this::route);
      for (int partition = 0; partition < builders.length; partition++) {
        if (!builders[partition].isEmpty()) {
          ready.add(new Tuple2<>(partition, builders[partition].build()));
        }
      }
    }
    return !ready.isEmpty();
  }

  @Override
  public Tuple2<Integer, Block> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }
}
