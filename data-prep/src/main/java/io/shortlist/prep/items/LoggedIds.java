package io.shortlist.prep.items;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.NearIds;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The item ids of an input, against which the files beside it are held.
 *
 * @param column the name of the input's column of items; empty if it has none
 * @param idColumns the names that the user gave for the ids in side files
 * @param distinct whether the user has said that ids which nearly match are different items
 */
public record LoggedIds(List<String> ids, String column, List<String> idColumns, boolean distinct) {
  /** For a side file that is read without an input. */
  public static final LoggedIds NONE = new LoggedIds(List.of(), "", List.of(), false);

  /** For any of these ids, the input's ids that are the same or nearly so. */
  Function<String, List<String>> spellings(Collection<String> some) {
    Map<String, List<String>> found = new HashMap<>();
    some.forEach(id -> found.put(NearIds.folded(id), List.of()));
    for (String id : found.isEmpty() ? List.<String>of() : ids) {
      found.computeIfPresent(
          NearIds.folded(id),
          (key, known) -> Stream.concat(known.stream(), Stream.of(id)).toList());
    }
    return id -> found.getOrDefault(NearIds.folded(id), List.of());
  }

  /** A note on the ids of a list that the input lacks but nearly has, if there are any. */
  public Optional<String> nearMisses(String list, Collection<String> listed) {
    Function<String, List<String>> spellings = spellings(listed);
    List<String> missed =
        listed.stream()
            .filter(id -> !spellings.apply(id).isEmpty() && !spellings.apply(id).contains(id))
            .toList();
    return missed.stream()
        .findFirst()
        .map(
            id ->
                "%s: ids that only nearly match the input's, and so are other items: %d. %s."
                    .formatted(
                        list, missed.size(), NearIds.describe(id, spellings.apply(id).get(0))));
  }

  /** Refuses a list in which a stray quote has joined the input's ids into one. */
  void requireSeparateIds(String list, Collection<String> listed) {
    for (String id : listed) {
      if (id.contains("\n")
          && !ids.contains(id)
          && id.lines().map(String::strip).anyMatch(ids::contains)) {
        throw new BadInputException(
            "%s has a quote that joins several lines into the one id %s. Remove the quote."
                .formatted(list, BadRowException.quote(id)));
      }
    }
  }

  /** Refuses an exclusion that would leave its item in, under nearly the same id. */
  public void requireExclusionsHit(String list, Collection<String> excluded) {
    Function<String, List<String>> spellings = spellings(distinct ? List.of() : excluded);
    Set<String> all = Set.copyOf(excluded);
    for (String id : excluded) {
      for (String other : spellings.apply(id)) {
        if (!all.contains(other)
            && (!spellings.apply(id).contains(id) || NearIds.areSurelyOne(id, other))) {
          throw new BadInputException(
              "%s would not exclude the input's item %s: %s. Write the id as the input does. If they are different items, pass --distinct-ids."
                  .formatted(list, BadRowException.quote(other), NearIds.describe(id, other)));
        }
      }
    }
  }
}
