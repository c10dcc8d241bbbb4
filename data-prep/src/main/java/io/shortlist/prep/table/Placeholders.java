package io.shortlist.prep.table;

import java.util.Locale;
import java.util.Set;

/** Words that programs write where they have no value, and for yes and no. */
public final class Placeholders {
  private static final Set<String> MISSING =
      Set.of(
          "na",
          "n/a",
          "#n/a",
          "<na>",
          "nan",
          "nat",
          "null",
          "(null)",
          "none",
          "nil",
          "\\n",
          "undefined",
          "-",
          "?");
  private static final Set<String> NOBODY =
      Set.of(
          "unknown",
          "anonymous",
          "anon",
          "guest",
          "(not set)",
          "-1",
          "00000000-0000-0000-0000-000000000000");
  private static final Set<String> YES = Set.of("true", "t", "yes", "y", "x", "wahr", "vrai");
  private static final Set<String> NO = Set.of("false", "f", "no", "n", "falsch", "faux");

  private Placeholders() {}

  public static boolean isMissing(String text) {
    return text.length() <= 9 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** 1 for a word such as True, 0 for one such as False, and otherwise -1. */
  public static int flag(String text) {
    String word = text.length() > 6 ? "" : text.toLowerCase(Locale.ROOT);
    return YES.contains(word) ? 1 : NO.contains(word) ? 0 : -1;
  }

  public static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** Whether the id more likely stands for no one in particular. */
  public static boolean isPoorId(String id) {
    return isMissing(id)
        || isBoolean(id)
        || (id.length() <= 36 && NOBODY.contains(id.toLowerCase(Locale.ROOT)));
  }

  /** A test on an id's bytes that nearly all sound ids fail, and no poor one does. */
  public static boolean mayBePoorId(byte[] bytes, int from, int to) {
    if (to - from > 9) {
      return to - from == 36 && bytes[from] == '0' && bytes[to - 1] == '0';
    }
    return to > from && (bytes[to - 1] > '9' || bytes[to - 1] < '0' || bytes[from] == '-');
  }
}
