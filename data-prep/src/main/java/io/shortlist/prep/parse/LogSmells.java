package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.scan.SplitTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import scala.Tuple2;

/** Notes on a log that has been read without fault, but looks as a misread one would. */
public final class LogSmells {
  private LogSmells() {}

  /** Also refuses a request that has more rows than the limit, or than a task can hold. */
  public static List<String> of(Scan scan, int items, Placement placement) {
    SplitTally total = scan.total();
    List<String> notes = new ArrayList<>();
    total.poorIds.forEach(
        (id, rows) ->
            notes.add(
                "%d rows have the request %s, which looks like a missing value, and count as one request. If they are many people's, drop them with --sql."
                    .formatted(rows, quote(id))));
    if (total.positiveEntries == 0) {
      notes.add(
          "no score is positive, so every catalog has the value 0. Check --score-column and --min-score.");
    } else if (total.positiveEntries >= 5
        && items >= 0.9 * total.positiveEntries
        && items <= total.rows + total.entries
        && total.rowsBelowMinimum == 0) {
      notes.add(
          "hardly any item is shared between requests: %d scores name %d items. Check that --item-column is not an id of rows, a time or a list."
              .formatted(total.positiveEntries, items));
    }
    if (!total.rowsAreRequests) {
      noteFloatRequests(scan, notes);
      noteLargeRequest(scan, placement, notes);
    }
    return notes.stream().map(note -> scan.name() + ": " + note).toList();
  }

  /** A file whose ids became floats shares no request with the others. */
  private static void noteFloatRequests(Scan scan, List<String> notes) {
    List<String> examples =
        Stream.of("\\d+", "\\d+\\.0")
            .flatMap(
                form ->
                    scan.tallies().stream()
                        .map(tally -> tally.firstRequestId)
                        .filter(id -> id.matches(form))
                        .limit(1))
            .toList();
    if (examples.size() == 2) {
      notes.add(
          "requests are written both like %s and like %s, so one that appears in both ways counts as two."
              .formatted(quote(examples.get(0)), quote(examples.get(1))));
    }
  }

  /** Only requests in a bucket that is itself too full are counted, so mostly no job runs. */
  private static void noteLargeRequest(Scan scan, Placement placement, List<String> notes) {
    long[] buckets = scan.total().buckets;
    long entries = scan.total().entries;
    long fullest = Arrays.stream(buckets).max().orElse(0);
    long others = Arrays.stream(buckets).filter(rows -> rows > 0).count() - 1;
    long typical = others <= 0 ? 0 : (entries - fullest) / others;
    long most = Math.min(Reading.LARGEST_REQUEST, placement.mostRowsOfRequest());
    long limit = Math.min(most, Math.max(7, Math.max(entries / 10, 4 * typical)));
    if (fullest <= limit) {
      return;
    }
    Tuple2<String, Long> largest =
        scan.chunks()
            .flatMapToPair(chunk -> suspects(chunk, buckets, limit))
            .reduceByKey(Long::sum, 1)
            .fold(
                new Tuple2<>("", 0L),
                (a, b) ->
                    a._2() > b._2() || (a._2().equals(b._2()) && a._1().compareTo(b._1()) < 0)
                        ? a
                        : b);
    String advice =
        "If that id stands for many users or a robot, drop its rows with --sql; otherwise check --request-column.";
    if (largest._2() > Reading.LARGEST_REQUEST) {
      throw new BadInputException(
          "%s: the request %s has %d rows, and the limit is %d. %s"
              .formatted(
                  scan.name(), quote(largest._1()), largest._2(), Reading.LARGEST_REQUEST, advice));
    }
    placement.requireRoomForRequest(
        scan.name() + ": the request " + quote(largest._1()), largest._2());
    if (largest._2() > limit) {
      notes.add(
          "one request, %s, holds a large share of the rows: %d of %d (%d%%). %s"
              .formatted(
                  quote(largest._1()),
                  largest._2(),
                  entries,
                  100 * largest._2() / entries,
                  advice));
    }
  }

  private static Iterator<Tuple2<String, Long>> suspects(Chunk chunk, long[] buckets, long limit) {
    Map<String, Long> sizes = new HashMap<>();
    RequestRun run = new RequestRun();
    for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
      run.read(chunk.data(), in);
      if (buckets[run.bucket(buckets.length)] > limit) {
        sizes.merge(run.id(), (long) run.size, Long::sum);
      }
    }
    return sizes.entrySet().stream().map(e -> new Tuple2<>(e.getKey(), e.getValue())).iterator();
  }
}
