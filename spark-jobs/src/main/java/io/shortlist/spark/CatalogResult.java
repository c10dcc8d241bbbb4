package io.shortlist.spark;

import io.shortlist.spark.job.RunRecord;
import io.shortlist.spark.job.ValuedCatalog;
import java.util.List;
import java.util.Optional;

/** A catalog and what it is worth. */
public sealed class CatalogResult permits SolveResult {
  /**
   * One item of the catalog.
   *
   * @param requestsServed how many requests pick it
   * @param valueLost how much lower the value would be without it
   */
  public record Item(String id, Optional<String> title, long requestsServed, double valueLost) {}

  private final ValuedCatalog valued;
  private final long requests;
  private final List<String> notes;

  CatalogResult(ValuedCatalog valued, RunRecord run) {
    this.valued = valued;
    this.requests = run.summary().path("objectives").asLong();
    this.notes = run.notes();
  }

  /** The item ids, first those that would be missed most. */
  public List<String> catalog() {
    return items().stream().map(Item::id).toList();
  }

  /** The items, in the order of {@link #catalog}. */
  public List<Item> items() {
    return valued.rows().stream()
        .map(
            row ->
                new Item(
                    row.item(),
                    Optional.ofNullable(row.title()),
                    row.requestsServed(),
                    row.valueLost()))
        .toList();
  }

  /** The weighted mean, over all requests, of what their best picks are worth. */
  public double value() {
    return valued.value();
  }

  /** Whether every request's picks are proven best. If not, {@link #value} is a lower bound. */
  public boolean valueExact() {
    return valued.exact();
  }

  /** How many requests were read. */
  public long requests() {
    return requests;
  }

  /** What was assumed about the input, or adjusted. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public String toString() {
    return valued.rows().size() + " items worth " + value();
  }
}
