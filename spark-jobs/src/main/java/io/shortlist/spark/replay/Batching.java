package io.shortlist.spark.replay;

import io.shortlist.core.BadInputException;
import io.shortlist.core.objective.Request;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaRDD;

/**
 * How long one catalog stands: for a number of requests, or for a period of UTC time.
 *
 * @param requests the requests in a batch, or 0 for a period
 * @param millis the length of the period, or 0
 */
public record Batching(String label, long requests, long millis) {
  /** Reads "hour", "day" or a number of requests. */
  public static Batching named(String text) {
    if (text.equals("hour") || text.equals("day")) {
      return new Batching(text, 0, TimeUnit.HOURS.toMillis(text.equals("day") ? 24 : 1));
    }
    if (!text.matches("0*[1-9][0-9]{0,17}")) {
      throw new BadInputException(
          "--batch is \"" + text + "\". Use a number of requests (1 or more), hour or day.");
    }
    return new Batching(text, Long.parseLong(text), 0);
  }

  public boolean byTime() {
    return millis > 0;
  }

  /** The start of each period that has requests, with their number. Takes one pass. */
  SortedMap<Long, Long> periods(JavaRDD<Request> timed) {
    long length = millis;
    return new TreeMap<>(
        timed.map(request -> Math.floorDiv(request.time(), length) * length).countByValue());
  }
}
