package io.shortlist.spark;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.Times;
import io.shortlist.spark.job.RunRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** What the catalogs of a {@link Backtest} were worth on the periods after their dates. */
public final class BacktestResult {
  /**
   * One algorithm and size.
   *
   * @param size empty if a budget was the only limit
   * @param overall the means over the periods, with the standard error from their spread
   */
  public record Case(
      String algorithm, OptionalInt size, UnseenValue overall, List<Period> periods) {}

  /**
   * One catalog, on the period from its date.
   *
   * @param changes how many of its items the catalog before lacks
   */
  public record Period(Instant date, UnseenValue worth, int changes, Optional<Tuning> tuned) {}

  private final List<Case> cases = new ArrayList<>();
  private final List<String> notes;

  BacktestResult(RunRecord run) {
    Iterator<JsonNode> rows = run.summary().path("results").iterator();
    for (JsonNode overall : run.summary().path("overall")) {
      List<Period> periods =
          Stream.generate(rows::next)
              .limit(overall.path("periods").asInt())
              .map(BacktestResult::period)
              .toList();
      OptionalInt size =
          overall.hasNonNull("size")
              ? OptionalInt.of(overall.path("size").asInt())
              : OptionalInt.empty();
      cases.add(
          new Case(overall.path("algorithm").asText(), size, UnseenValue.of(overall), periods));
    }
    notes = run.notes();
  }

  private static Period period(JsonNode row) {
    return new Period(
        Times.instant("date", row.path("date").asText()),
        UnseenValue.of(row),
        row.path("changes").asInt(),
        Tuning.of(row));
  }

  /** By size, and within a size in the order of the algorithms. */
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  /** What was assumed about the input, or adjusted. */
  public List<String> notes() {
    return notes;
  }
}
