package io.shortlist.prep.model;

import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.pack.LazyIterator;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.parse.EmbeddingReading;
import io.shortlist.prep.parse.RequestHeader;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.Timeline;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Makes requests of the vectors that an {@link EmbeddingReading} packed. */
public final class EmbeddedRequests {
  /** The memory for the requests that a task searches for at once. */
  private static final long BATCH_BYTES = 64 << 20;

  private EmbeddedRequests() {}

  /** Each request is worth its best pick among its nearest items. */
  public static JavaRDD<Request> of(Scan scan, Nearest nearest, Timeline timeline) {
    scan.checkWeights();
    Broadcast<Nearest> search = scan.broadcast(nearest);
    Origins origins = scan.origins();
    return spread(scan)
        .mapPartitions(
            chunks ->
                new LazyIterator<>(
                    chunks::hasNext, () -> searched(chunks, search.value(), origins, timeline)))
        .flatMap(List::iterator);
  }

  /** The chunks, dealt out over all cores if a few files have left some without work. */
  private static JavaRDD<Chunk> spread(Scan scan) {
    int cores = scan.chunks().context().defaultParallelism();
    return scan.busySplits() < cores && scan.total().rows > 5000
        ? scan.chunks().repartition(cores)
        : scan.chunks();
  }

  /** The requests of the next few chunks. */
  private static List<Request> searched(
      Iterator<Chunk> chunks, Nearest nearest, Origins origins, Timeline timeline) {
    List<double[]> vectors = new ArrayList<>();
    List<RequestHeader> headers = new ArrayList<>();
    for (long bytes = 0; bytes < BATCH_BYTES && chunks.hasNext(); ) {
      Chunk chunk = chunks.next();
      for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
        headers.add(RequestHeader.read(in).placed(chunk, origins, timeline));
        double[] vector = EmbeddingReading.vector(in);
        vectors.add(vector);
        bytes += (long) Double.BYTES * vector.length + nearest.objectiveBytes();
      }
    }
    List<Objective> objectives = nearest.objectives(vectors);
    return IntStream.range(0, vectors.size())
        .mapToObj(at -> headers.get(at).request(objectives.get(at)))
        .toList();
  }
}
