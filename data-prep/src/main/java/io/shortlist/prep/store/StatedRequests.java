package io.shortlist.prep.store;

import io.shortlist.prep.pack.SharedIds;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.parse.ObjectiveReading;
import io.shortlist.prep.parse.PackedTerms;
import io.shortlist.prep.parse.RequestHeader;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.Timeline;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Stores the requests of inputs that have an objective in each row. No shuffle is needed. */
public final class StatedRequests {
  private StatedRequests() {}

  /** The blocks of a scan made with an {@link ObjectiveReading}. */
  public static JavaRDD<RequestBlock> of(
      Scan scan, Broadcast<SharedIds> groundSet, Timeline timeline) {
    scan.checkWeights();
    Origins origins = scan.origins();
    return scan.chunks()
        .flatMap(
            chunk -> {
              int[] numbers = chunk.itemsIn(groundSet.value().table());
              Unpacker in = new Unpacker(chunk.data());
              return RequestBlockWriter.blocks(
                  writer -> {
                    if (!in.hasMore()) {
                      return false;
                    }
                    RequestHeader header = RequestHeader.read(in).placed(chunk, origins, timeline);
                    writer.begin(header.id(), header.position(), header.weight());
                    writer.endTerms(
                        header.time(), header.time(), out -> PackedTerms.copy(in, numbers, out));
                    return true;
                  });
            });
  }
}
