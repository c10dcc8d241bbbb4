package io.shortlist.prep.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists that were written into one cell of text, as ["a", "b"], ['a' 'b'], [a, b] or {a,b}. */
public final class ListCells {
  private static final Pattern QUOTED =
      Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|'((?:[^'\\\\]++|\\\\.)*+)'|([^,\\s\"']+)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

  private ListCells() {}

  public static boolean isBracketed(String cell) {
    return (cell.startsWith("[") && cell.endsWith("]"))
        || (cell.startsWith("{") && cell.endsWith("}"));
  }

  /** Whether these cells of one column are lists. An id in brackets, such as a GUID, is not one. */
  public static boolean areLists(List<String> cells) {
    return cells.stream()
            .allMatch(
                cell -> isBracketed(cell) && !cell.matches("(?s).\\s*\\{.*|\\{.*[\"']\\s*:.*"))
        && cells.stream().anyMatch(cell -> cell.matches("(?s).*[,\"'].*|\\[[\\d\\s]+\\s\\d+]"));
  }

  /** The elements of a list in brackets. */
  public static List<String> elements(String cell) {
    String inside = cell.substring(1, cell.length() - 1).strip();
    if (!inside.matches("(?s)[\"'].*|.*,\\s*[\"'].*")) {
      boolean spaced = inside.matches("[-+\\d.eE\\s]*");
      return split(inside, spaced ? "\\s+" : ",");
    }
    return QUOTED.matcher(inside).results().map(ListCells::unescaped).toList();
  }

  /** The pieces between the matches of a pattern, without empty ones. */
  public static List<String> split(String cell, String separator) {
    return Arrays.stream(cell.split(separator))
        .map(String::strip)
        .filter(piece -> !piece.isEmpty())
        .toList();
  }

  private static String unescaped(MatchResult element) {
    String quoted = element.group(1) != null ? element.group(1) : element.group(2);
    if (quoted == null) {
      return element.group();
    }
    return ESCAPE
        .matcher(quoted)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null
                        ? escape.group(2)
                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}
