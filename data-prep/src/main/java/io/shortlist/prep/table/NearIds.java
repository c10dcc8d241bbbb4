package io.shortlist.prep.table;

import static io.shortlist.prep.table.BadRowException.quote;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Ids that differ only as exports and spreadsheets make them differ: by a trailing ".0", leading
 * zeros, letter case, padding, or how accents are encoded. They are still different ids.
 */
public final class NearIds {
  private static final Pattern NUMBER = Pattern.compile("0*(\\d+?)(\\.0+)?");
  private static final Pattern PADDING =
      Pattern.compile("^[\\p{Z}\\p{Cf}\\s]+|[\\p{Z}\\p{Cf}\\s]+$|\\.$");

  private NearIds() {}

  /** What two ids that nearly match have in common. */
  public static String folded(String id) {
    boolean plain = true;
    boolean ascii = true;
    for (int at = 0; at < id.length(); at++) {
      char next = id.charAt(at);
      plain &=
          (next >= 'a' && next <= 'z')
              || (next >= '0' && next <= '9')
              || next == '-'
              || next == '_';
      ascii &= next > ' ' && next < 0x7F && next != '.';
    }
    if (ascii && !id.startsWith("0")) {
      return plain ? id : id.toLowerCase(Locale.ROOT);
    }
    String bare = trimmed(Normalizer.normalize(id, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
    Matcher number = NUMBER.matcher(bare);
    // A spreadsheet also strips the zeros from an id such as 012345678X.
    return number.matches() ? number.group(1) : bare.replaceFirst("^0+(?=\\d+x$)", "");
  }

  private static String trimmed(String id) {
    return PADDING.matcher(id).replaceAll("");
  }

  /** As in: "101" and "101.0" differ only by a trailing .0. */
  public static String describe(String a, String b) {
    return "%s and %s differ only by %s".formatted(quote(a), quote(b), difference(a, b));
  }

  private static String difference(String a, String b) {
    if (Normalizer.normalize(a, Normalizer.Form.NFKC)
        .equals(Normalizer.normalize(b, Normalizer.Form.NFKC))) {
      return "how their accents or letters are encoded";
    } else if (trimmed(a).equals(trimmed(b))) {
      return a.endsWith(".") != b.endsWith(".") ? "a full stop" : "spaces around them";
    } else if (trimmed(a).equalsIgnoreCase(trimmed(b))) {
      return "letter case";
    }
    return a.contains(".") || b.contains(".") ? "a trailing .0" : "leading zeros";
  }

  /** Whether hardly anyone would give two items these two ids, as someone may 7 and 007. */
  public static boolean areSurelyOne(String a, String b) {
    return trimmed(a).replaceFirst("\\.0+$", "").equals(trimmed(b).replaceFirst("\\.0+$", ""));
  }

  /**
   * Some pairs of these distinct ids that nearly match, each with the shorter or lower-case one
   * first.
   */
  public static List<List<String>> pairs(List<String> ids, int most) {
    if (ids.stream().allMatch(id -> folded(id).equals(id))) {
      return List.of();
    }
    // Hashes come first, because a map of millions of ids would not fit beside the ids themselves.
    int[] hashes = ids.stream().mapToInt(id -> folded(id).hashCode()).toArray();
    int[] sorted = hashes.clone();
    Arrays.sort(sorted);
    IntOpenHashSet repeated = new IntOpenHashSet();
    for (int at = 1; at < sorted.length; at++) {
      if (sorted[at] == sorted[at - 1]) {
        repeated.add(sorted[at]);
      }
    }
    Map<String, String> seen = new HashMap<>();
    List<List<String>> pairs = new ArrayList<>();
    for (int at = 0; at < hashes.length && pairs.size() < most; at++) {
      String twin =
          repeated.contains(hashes[at]) ? seen.put(folded(ids.get(at)), ids.get(at)) : null;
      if (twin != null) {
        pairs.add(
            Stream.of(twin, ids.get(at))
                .sorted(
                    Comparator.comparingInt(String::length)
                        .thenComparing(Comparator.reverseOrder()))
                .toList());
      }
    }
    return pairs;
  }
}
