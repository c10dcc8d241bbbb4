package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.table.ReadOptions;
import java.io.Serializable;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the totals and subtotals that a pivot table or a ROLLUP adds to a log. A name such as
 * "Total" or "All" may be a real id, so it counts only if its scores are the others' sum or mean.
 */
public final class TotalRows implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)[(\\[_]*(all|(grand|sub)?[ _-]?totals?|total general|sum|summe|gesamt(ergebnis|summe)?)[)\\]_:]*");

  /** Scores, and how many rows they are from. */
  private static final class Sum implements Serializable {
    private static final long serialVersionUID = 1L;

    double score;
    long rows;

    /** Of an item's rows, those that have the sum or mean of their request's other rows. */
    long matching;

    /** Those of them that could not match by having the same score as all others. */
    long telling;

    Sum add(Sum other) {
      score += other.score;
      rows += other.rows;
      matching += other.matching;
      telling += other.telling;
      return this;
    }

    void add(double more) {
      score += more;
      rows++;
    }
  }

  private final Sum others = new Sum();
  private final TreeMap<String, Sum> items = new TreeMap<>();
  private final TreeMap<String, Sum> requests = new TreeMap<>();

  /** By request, the rows whose item is named as a total too. */
  private final TreeMap<String, Sum> corners = new TreeMap<>();

  /** Whether an id is a word for a total. Nearly all others are ruled out by one byte. */
  static boolean isName(byte[] bytes, int from, int to) {
    return to - from >= 3
        && to - from <= 16
        && (bytes[to - 1] > '9' || bytes[to - 1] == ')')
        && "aAgGsStT([_".indexOf(bytes[from]) >= 0
        && isName(new String(bytes, from, to - from, UTF_8));
  }

  static boolean isName(String id) {
    return id.length() <= 16 && NAME.matcher(id).matches();
  }

  /** Puts the scan's totals among the ids to leave out, and tells whether it had any. */
  public static boolean setAside(Scan scan, ReadOptions options, List<String> notes) {
    if (!scan.total().hasTotalNames) {
      return false;
    }
    TotalRows found = scan.chunks().map(TotalRows::of).fold(new TotalRows(), TotalRows::add);
    found.items.keySet().stream().filter(found::isTotalItem).forEach(options.totalItems::add);
    found.requests.keySet().stream()
        .filter(id -> !options.totalItems.isEmpty() || found.isTotalRequest(id))
        .forEach(options.totalRequests::add);
    note(scan, "item", found.items.keySet(), options.totalItems, notes);
    note(scan, "request", found.requests.keySet(), options.totalRequests, notes);
    return !options.totalItems.isEmpty() || !options.totalRequests.isEmpty();
  }

  private static void note(
      Scan scan, String role, Set<String> named, Set<String> totals, List<String> notes) {
    for (String id : named) {
      notes.add(
          "%s: the %s %s %s."
              .formatted(
                  scan.name(),
                  role,
                  quote(id),
                  totals.contains(id)
                      ? "holds the totals of the others, and is left out"
                      : "is named like a total. Its scores do not add up as one's would, so it counts as any other"));
    }
  }

  private boolean isTotalItem(String id) {
    Sum own = items.getOrDefault(id, new Sum());
    return addsUp(own) || (own.telling > 0 && 10 * own.matching >= 9 * own.rows);
  }

  private boolean isTotalRequest(String id) {
    return addsUp(requests.getOrDefault(id, new Sum()))
        || addsUp(corners.getOrDefault(id, new Sum()));
  }

  private boolean addsUp(Sum total) {
    return total.rows > 0 && total.rows < others.rows && isClose(total.score, others.score);
  }

  /** Totals are often rounded. */
  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= 0.002 * Math.abs(b);
  }

  private static TotalRows of(Chunk chunk) {
    TotalRows found = new TotalRows();
    IdTable ids = chunk.items();
    BitSet named = new BitSet();
    IntStream.range(0, ids.size()).filter(item -> isName(ids.id(item))).forEach(named::set);
    RequestRun run = new RequestRun();
    for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
      run.read(chunk.data(), in);
      found.add(run, ids, named);
    }
    return found;
  }

  private void add(RequestRun run, IdTable ids, BitSet named) {
    boolean ofTotals = isName(run.id, 0, run.idLength);
    Sum plain = ofTotals ? requests.computeIfAbsent(run.id(), id -> new Sum()) : others;
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    for (int row = 0; row < run.size; row++) {
      if (!named.get(run.items[row])) {
        plain.add(run.scores[row]);
        own.accept(run.scores[row]);
      }
    }
    for (int row = 0; row < run.size; row++) {
      double score = run.scores[row];
      if (named.get(run.items[row]) && ofTotals) {
        corners.computeIfAbsent(run.id(), id -> new Sum()).add(score);
      } else if (named.get(run.items[row])) {
        Sum item = items.computeIfAbsent(ids.id(run.items[row]), id -> new Sum());
        boolean matches = isClose(score, own.getSum()) || isClose(score, own.getAverage());
        item.add(score);
        item.matching += matches ? 1 : 0;
        item.telling += matches && (score != own.getMin() || score != own.getMax()) ? 1 : 0;
      }
    }
  }

  private TotalRows add(TotalRows other) {
    others.add(other.others);
    other.items.forEach((id, sum) -> items.merge(id, sum, Sum::add));
    other.requests.forEach((id, sum) -> requests.merge(id, sum, Sum::add));
    other.corners.forEach((id, sum) -> corners.merge(id, sum, Sum::add));
    return this;
  }
}
