package io.shortlist.prep.items;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.prep.files.TextDecoder;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Placeholders;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The items of the input, the item file and the caller together, and how well those agree. */
public final class GroundSet {
  public final ItemIndex index;

  private final ItemFile file;
  private final List<String> requested;
  private final List<String> unlisted = new ArrayList<>();

  public GroundSet(List<String> requested, ItemFile file, Collection<String> more) {
    this.file = file;
    this.requested = requested;
    List<String> ids = new ArrayList<>(requested);
    ids.addAll(more);
    IdTable known = IdTable.of(file.ids.isEmpty() ? List.of() : requested);
    int inInput = known.size();
    boolean[] listed = new boolean[inInput];
    for (String id : file.ids) {
      int number = known.add(id);
      if (number < inInput) {
        listed[number] = true;
      } else {
        ids.add(id);
      }
    }
    for (int item = 0; item < inInput && !file.ids.isEmpty(); item++) {
      if (!listed[item]) {
        unlisted.add(requested.get(item));
      }
    }
    index = ItemIndex.of(ids, file.titles).costing(file.costs());
  }

  /**
   * Whether an id is ASCII and ends in digits with no point before, so that no note is about it.
   */
  private static boolean isOrdinary(String id) {
    for (int at = 0; at < id.length(); at++) {
      if (id.charAt(at) <= '.' || id.charAt(at) > 'z') {
        return false;
      }
    }
    return !id.isEmpty() && id.charAt(id.length() - 1) <= '9';
  }

  public Topics topics() {
    @Nullable String[] lists = new String[index.size()];
    for (int item = 0; item < lists.length; item++) {
      lists[item] = file.topics.get(index.id(item));
    }
    return new Topics(lists);
  }

  /** How many of the input's items have no topic. */
  public long withoutTopics() {
    return requested.stream().filter(id -> !file.topics.containsKey(id)).count();
  }

  public int requested() {
    return requested.size();
  }

  /** Signs that one item goes by two ids, or two items by one. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<String> odd = index.ids().stream().filter(id -> !isOrdinary(id)).toList();
    List<String> poor =
        odd.stream()
            .filter(
                id -> Placeholders.isPoorId(id) || (id.endsWith(".0") && id.matches("\\d+\\.0")))
            .limit(3)
            .toList();
    if (!poor.isEmpty()) {
      notes.add(
          "Some items have ids that look like values, or missing ones: %s. Check --item-column and --format."
              .formatted(
                  poor.stream().map(BadRowException::quote).collect(Collectors.joining(", "))));
    }
    odd.stream()
        .filter(id -> id.indexOf('\ufffd') >= 0)
        .findFirst()
        .ifPresent(
            id ->
                notes.add(
                    "The id %s has characters that could not be decoded. Check --encoding."
                        .formatted(quote(id))));
    odd.stream()
        .filter(
            id ->
                TextDecoder.trimmed(id).length() < id.length()
                    && index.indexOf(TextDecoder.trimmed(id)) >= 0)
        .findFirst()
        .ifPresent(
            id ->
                notes.add(
                    "The id %s is written with and without spaces around it, which makes two items."
                        .formatted(quote(id))));
    if (!unlisted.isEmpty()) {
      notes.add(
          "The item file lacks %d of the input's %d items, such as %s."
              .formatted(unlisted.size(), requested.size(), quote(Collections.min(unlisted))));
    }
    odd.stream()
        .filter(id -> !Normalizer.isNormalized(id, Normalizer.Form.NFC))
        .filter(id -> index.indexOf(Normalizer.normalize(id, Normalizer.Form.NFC)) >= 0)
        .findFirst()
        .ifPresent(
            id ->
                notes.add(
                    "The id %s is written with composed and with separate accents, which makes two items."
                        .formatted(quote(id))));
    odd.stream()
        .filter(id -> id.contains("E+") && id.matches("\\d[.,]\\d+E\\+\\d\\d"))
        .findFirst()
        .ifPresent(
            id ->
                notes.add(
                    "The id %s looks like a long id that a spreadsheet rounded."
                        .formatted(quote(id))));
    Map<String, String> byFold = new HashMap<>();
    for (String id : odd) {
      String twin = byFold.put(folded(id), id);
      if (twin != null
          && !Normalizer.normalize(twin, Normalizer.Form.NFC)
              .equals(Normalizer.normalize(id, Normalizer.Form.NFC))) {
        notes.add(
            "The ids %s and %s are nearly the same, but are two items."
                .formatted(quote(twin), quote(id)));
        break;
      }
    }
    file.titles.values().stream()
        .filter(title -> title.indexOf('\ufffd') >= 0)
        .min(Comparator.naturalOrder())
        .ifPresent(
            title ->
                notes.add(
                    "The title %s has characters that could not be decoded. Check --encoding."
                        .formatted(quote(title))));
    return notes;
  }

  /** An id without its case, its letters' width and a closing full stop. */
  private static String folded(String id) {
    return StringUtils.removeEnd(
        Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), ".");
  }
}
