package io.shortlist.prep.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One column of a layout.
 *
 * @param name empty in a file without a header
 * @param field the index of the top-level field that holds it
 * @param path the keys that lead from that field to a nested column
 */
public record Column(String name, Kind kind, Place place, int field, List<String> path) {
  private static final String TYPES =
      "token|token_seq|float_seq|string|str|text|varchar|u?int(eger)?\\d*|bigint|long|float\\d*|double"
          + "|real|number|numeric|bool(ean)?|chararray|datetime\\d*";
  private static final Pattern TYPE = Pattern.compile("(?i)" + TYPES + "|date|timestamp");
  private static final Pattern TYPED_NAME =
      Pattern.compile("(?i)(.*?[^: ]) *::? *(" + TYPE.pattern() + "|(start_|end_)?id(\\(.*\\))?)");

  /** What the file says that the column holds. */
  public enum Kind {
    /** Text, or anything at all in a format without types. */
    TEXT,
    /** Numbers or booleans. */
    NUMBER,
    LIST,
    /** Text that is a list with spaces in between. */
    WORDS,
    /** Objects, or lists of them. Their fields are columns too. */
    RECORD
  }

  /** Where the column is. */
  public enum Place {
    OWN,
    NESTED,
    /** In the name of a folder, such as day=3. */
    FOLDER
  }

  /** The column under a header cell, which may have a type, as in "user_id:token". */
  public static Column ofHeader(String cell, int index) {
    Matcher typed = TYPED_NAME.matcher(cell);
    if (cell.indexOf(':') < 0 || !typed.matches()) {
      return new Column(cell, Kind.TEXT, Place.OWN, index, List.of());
    }
    Kind kind = typed.group(2).endsWith("_seq") ? Kind.WORDS : Kind.TEXT;
    return new Column(typed.group(1), kind, Place.OWN, index, List.of());
  }

  /** Whether the word is the name of a type, such as Float64. */
  public static boolean isType(String word) {
    return TYPE.matcher(word).matches();
  }

  /** The last part of a dotted name. */
  public String lastName() {
    return path.isEmpty() ? name : path.get(path.size() - 1);
  }
}
