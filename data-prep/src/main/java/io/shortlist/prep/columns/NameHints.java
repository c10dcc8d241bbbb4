package io.shortlist.prep.columns;

import io.shortlist.prep.table.ColumnRole;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a column's name says against taking it for a score, or for an id. */
enum NameHints {
  RANK("a rank", "rank ranks ranking rnk"),
  POSITION("a position", "position pos ordinal place slot seq sequence"),
  DISTANCE(
      "a distance",
      "distance distances dist km kilometers kilometres miles meters metres traveltime drivetime l2 euclidean"),
  COST("a cost", "cost costs error loss latency delay penalty pvalue"),
  TIME("a time", "date time timestamp datetime year month day hour ts"),
  CATEGORY(
      "a category",
      "category cat type event action behavior behaviour genre class status kind country zip zipcode id code");

  /** As in "looks like a rank". */
  final String words;

  private final Set<String> names;

  NameHints(String words, String names) {
    this.words = words;
    this.names = Set.of(names.split(" "));
  }

  /** What the name suggests, by its whole or by one of its words, as in "distance_km". */
  static @Nullable NameHints of(String name) {
    List<String> parts =
        List.of(
            name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .split("[^\\p{L}\\d]+"));
    for (NameHints hint : values()) {
      boolean anywhere = hint == RANK || hint == DISTANCE;
      if (hint.names.contains(ColumnRole.plain(name))
          || (anywhere
              ? parts.stream().anyMatch(hint.names::contains) && !parts.contains("score")
              : !parts.isEmpty() && hint.names.contains(parts.get(parts.size() - 1)))) {
        return hint;
      }
    }
    return null;
  }
}
