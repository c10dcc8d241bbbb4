package io.shortlist.spark.unseen;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.history.History;
import io.shortlist.prep.history.RecordedRequest;
import io.shortlist.spark.engine.Engine;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** An input's recorded requests, from which any number of parts can be cut. */
public final class RecordedInput implements AutoCloseable {
  /** Up to this many entries the requests move to the driver, as the engine's objectives would. */
  static final long DRIVER_ENTRIES = 2_000_000;

  private final History history;
  private final int items;
  private final long seed;
  private final Training all;
  private final Engine engine;
  private final List<Runnable> releases = new CopyOnWriteArrayList<>();

  /** Caches the requests. */
  public RecordedInput(History history, int items, Engine engine, long seed) {
    this.history = history;
    this.items = items;
    this.seed = seed;
    this.engine = engine;
    try {
      RequestSet cached = cached(history.requests());
      Extent extent = Extent.of(cached);
      boolean small = engine == Engine.AUTO && extent.entries() <= DRIVER_ENTRIES;
      RequestSet requests = small || engine == Engine.DRIVER ? cached.collected() : cached;
      all = new Training(this, requests, extent);
    } catch (Exception e) { // Spark throws its checked exceptions without declaring them
      close();
      throw e;
    }
  }

  /** The requests for a use or two, which is not worth their memory. */
  public static RequestSet uncached(History history, Engine engine) {
    return new SparkRequests(history.requests(), engine);
  }

  /** Caches requests that were made from these ones, in the same place. */
  RequestSet beside(RequestSet source, JavaRDD<RecordedRequest> made) {
    return source instanceof DriverRequests ? new DriverRequests(made.collect()) : cached(made);
  }

  private RequestSet cached(JavaRDD<RecordedRequest> some) {
    some.setName("recorded requests").persist(StorageLevel.MEMORY_AND_DISK());
    closeLater(() -> some.unpersist(false));
    return new SparkRequests(some, engine);
  }

  void closeLater(Runnable release) {
    releases.add(release);
  }

  public History history() {
    return history;
  }

  /** The size of the whole ground set. */
  int items() {
    return items;
  }

  long seed() {
    return seed;
  }

  /** Whether solves need no Spark job, so that several can run side by side. */
  public boolean isOnDriver() {
    return all.requests() instanceof DriverRequests && history.learning() == null;
  }

  public Training all() {
    return all;
  }

  /** Refuses an input whose times this option cannot use. */
  public void requireTimes(String option, String otherwise) {
    if (!history.timeline().timed()) {
      throw new BadInputException(
          "%s needs a time for every request, and this input has none. Name the column with --time-column%s."
              .formatted(option, otherwise));
    }
    history.timeline().requireKnownUnit();
  }

  @Override
  public void close() {
    if (!history.requests().context().isStopped()) {
      releases.forEach(Runnable::run);
    }
  }
}
