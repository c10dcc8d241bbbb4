package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.table.ReadOptions;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the totals and subtotals that a pivot table or a ROLLUP adds to a log. A name such as
 * "Total" or "All" may be a real id, so it counts only if its scores are the others' sum or mean,
 * or if it is both a full row and a full column.
 */
public final class TotalRows implements Serializable {
  private static final long serialVersionUID = 1L;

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

  /** How many runs of other requests have a score. */
  private long runs;

  private final TreeMap<String, Sum> items = new TreeMap<>();
  private final TreeMap<String, Sum> requests = new TreeMap<>();

  /** By request, the rows whose item is named as a total too. */
  private final TreeMap<String, Sum> corners = new TreeMap<>();

  /** Puts the scan's totals among the ids to leave out, and tells whether it had any. */
  public static boolean setAside(Scan scan, ReadOptions options, List<String> notes) {
    if (!scan.total().hasTotalNames) {
      return false;
    }
    boolean thinned = scan.total().rowsBelowMinimum > 0;
    TotalRows found =
        scan.chunks().map(chunk -> of(chunk, thinned)).fold(new TotalRows(), TotalRows::add);
    found.items.keySet().stream().filter(found::isTotalItem).forEach(options.totalItems::add);
    found.requests.keySet().stream()
        .filter(id -> options.totalItems.contains(id) || found.isTotalRequest(id))
        .forEach(options.totalRequests::add);
    note(scan, "item", found.items.keySet(), options.totalItems, notes);
    note(scan, "request", found.requests.keySet(), options.totalRequests, notes);
    return !options.totalItems.isEmpty() || !options.totalRequests.isEmpty();
  }

  private static void note(
      Scan scan, String role, Set<String> named, Set<String> totals, List<String> notes) {
    for (String id : named) {
      if (TotalNames.isWeak(id) && !totals.contains(id)) {
        continue;
      }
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
    boolean isMargin = corners.containsKey(id) && own.rows >= runs && runs > 1;
    return isMargin
        || addsUp(own)
        || (own.telling > 0 && 10 * own.matching >= 9 * own.rows && 2 * own.rows > runs);
  }

  private boolean isTotalRequest(String id) {
    return addsUp(requests.getOrDefault(id, new Sum()))
        || addsUp(corners.getOrDefault(id, new Sum()));
  }

  private boolean addsUp(Sum total) {
    return total.rows > 0
        && total.rows < others.rows
        && Math.abs(total.score - others.score) <= 1e-4 * others.score;
  }

  /** A request's mean is often rounded. */
  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= 0.002 * Math.abs(b);
  }

  /**
   * @param thinned whether low scores have been left out, which a total still holds
   */
  private static TotalRows of(Chunk chunk, boolean thinned) {
    TotalRows found = new TotalRows();
    IdTable ids = chunk.items();
    @Nullable String[] families = new String[ids.size()];
    Arrays.setAll(families, item -> TotalNames.family(ids.id(item)));
    RequestRun run = new RequestRun();
    for (Unpacker in = new Unpacker(chunk.data()); in.hasMore(); ) {
      run.read(chunk.data(), in);
      found.add(run, families, thinned);
    }
    return found;
  }

  private void add(RequestRun run, @Nullable String[] families, boolean thinned) {
    String request = TotalNames.family(run.id());
    Sum plain = request == null ? others : requests.computeIfAbsent(request, id -> new Sum());
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    for (int row = 0; row < run.size; row++) {
      if (families[run.items[row]] == null) {
        plain.add(run.scores[row]);
        own.accept(run.scores[row]);
      }
    }
    runs += request == null && own.getCount() > 0 ? 1 : 0;
    for (int row = 0; row < run.size; row++) {
      double score = run.scores[row];
      String family = families[run.items[row]];
      if (family != null && request != null) {
        corners.computeIfAbsent(request, id -> new Sum()).add(score);
      } else if (family != null) {
        Sum item = items.computeIfAbsent(family, id -> new Sum());
        boolean matches = isClose(score, own.getSum()) || isClose(score, own.getAverage());
        boolean exceeds = thinned && score > own.getSum() && !TotalNames.isWeak(family);
        item.add(score);
        item.matching += matches || exceeds ? 1 : 0;
        item.telling += matches && (score != own.getMin() || score != own.getMax()) ? 1 : 0;
      }
    }
  }

  private TotalRows add(TotalRows other) {
    others.add(other.others);
    runs += other.runs;
    other.items.forEach((id, sum) -> items.merge(id, sum, Sum::add));
    other.requests.forEach((id, sum) -> requests.merge(id, sum, Sum::add));
    other.corners.forEach((id, sum) -> corners.merge(id, sum, Sum::add));
    return this;
  }
}
