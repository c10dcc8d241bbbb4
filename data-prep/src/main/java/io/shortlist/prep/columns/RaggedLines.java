package io.shortlist.prep.columns;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.prep.table.Layout;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells baskets from lines that start with their request, which look much the same. */
public final class RaggedLines {
  private RaggedLines() {}

  /** Refuses lines whose first cells look like ids of another kind than the rest. */
  public static void requireBaskets(Layout layout) {
    List<String> firsts = layout.values(0);
    List<String> later =
        layout.sample().stream()
            .flatMap(row -> row.stream().skip(1))
            .filter(cell -> !cell.isEmpty())
            .toList();
    Set<String> others = new HashSet<>(later);
    boolean distinct = Set.copyOf(firsts).size() == firsts.size();
    boolean apart = 10 * firsts.stream().filter(others::contains).count() <= firsts.size();
    Set<String> stems = firsts.stream().map(RaggedLines::stem).collect(Collectors.toSet());
    boolean ownStem =
        stems.size() == 1
            && firsts.get(0).matches(".*\\d.*")
            && others.stream().map(RaggedLines::stem).noneMatch(stems::contains);
    boolean counted = distinct && stems.size() == 1 && isCounted(firsts);
    boolean manyDistinct = distinct && firsts.size() >= 20 && 4 * others.size() < 3 * later.size();
    if (firsts.size() >= 3 && (ownStem || counted || (distinct && apart) || manyDistinct)) {
      throw layout.refuse(
          "has lines of many lengths, whose first cells (%s, %s, ...) look like ids of requests. %s %s"
              .formatted(
                  quote(firsts.get(0)),
                  quote(firsts.get(1)),
                  Readings.ADJACENCY,
                  Readings.BASKETS));
    }
  }

  /** A note on a first basket of one word that no other has. */
  public static Optional<String> possibleHeading(Layout layout) {
    List<List<String>> rows = layout.sample();
    List<String> first =
        rows.isEmpty() ? List.of() : rows.get(0).stream().filter(cell -> !cell.isEmpty()).toList();
    return first.size() == 1
            && first.get(0).matches("\\D+")
            && layout.skipped() == 0
            && rows.stream().skip(1).noneMatch(row -> row.contains(first.get(0)))
        ? Optional.of(
            "the first line, %s, counts as a basket, though that item does not recur. If it is a heading, pass --header yes."
                .formatted(quote(first.get(0))))
        : Optional.empty();
  }

  private static String stem(String id) {
    return id.replaceAll("\\d+", "0");
  }

  /** Whether the ids end in numbers that rise. */
  private static boolean isCounted(List<String> ids) {
    long last = -1;
    for (String id : ids) {
      String digits = id.replaceAll("\\D", "");
      if (digits.isEmpty() || digits.length() > 18 || Long.parseLong(digits) <= last) {
        return false;
      }
      last = Long.parseLong(digits);
    }
    return true;
  }
}
