package io.shortlist.prep.files;

import java.util.regex.Pattern;

/**
 * Writes any text as a CSV field that a spreadsheet will not run, and reads it back exactly.
 *
 * <p>Text that starts like a formula gets an apostrophe in front: {@code =1+1} becomes {@code
 * '=1+1}. So does such text that already has apostrophes in front, which makes the step reversible.
 * Everything else, negative numbers included, is plain RFC 4180.
 */
public final class CsvCells {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)'*+(?!-\\d+(\\.\\d+)?\\z)( *[-=+@\uff1d\uff0b\uff0d\uff20]|[\t\r\n]).*");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  private CsvCells() {}

  /** The whole field, with quotes if it needs them. */
  public static String encode(String text) {
    String guarded = FORMULA.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(guarded).find()
            || RuleLines.isRule(guarded)
            || !TextDecoder.trimmed(guarded).equals(guarded)
        ? '"' + guarded.replace("\"", "\"\"") + '"'
        : guarded;
  }

  /** The text of a field that {@link #encode} wrote. */
  public static String decode(String field) {
    boolean quoted = field.length() >= 2 && field.startsWith("\"") && field.endsWith("\"");
    return unguard(quoted ? field.substring(1, field.length() - 1).replace("\"\"", "\"") : field);
  }

  /** The same for a cell whose quotes a CSV reader has already removed. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
