package io.shortlist.prep.table;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of delimited text, as evidence of what its columns hold. All but the top few are
 * split only on demand, or a folder of small files would be parsed twice over.
 */
public final class FirstRows {
  public static final FirstRows NONE = new FirstRows(List.of(), List::of);

  private final List<List<String>> top;
  private final Supplier<List<List<String>>> source;
  private @Nullable List<List<String>> all;

  public FirstRows(List<List<String>> top, Supplier<List<List<String>>> all) {
    this.top = top;
    this.source = all;
  }

  /** A few dozen rows, which cost nothing. */
  public List<List<String>> top() {
    return top;
  }

  /** Up to a thousand rows. */
  public List<List<String>> all() {
    if (all == null) {
      all = source.get();
    }
    return all;
  }

  /** A column's cells in these rows, without the empty ones. */
  public static List<String> values(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }
}
