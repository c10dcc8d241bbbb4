package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** The lines that a database client or Markdown draws around a table, and its count of rows. */
public final class RuleLines {
  private static final Pattern RULE =
      Pattern.compile(
          "(?=.*(---|===|--.+--))[-=+|:,;\\t ]+|\\(\\d+ rows?( affected)?\\) *"
              + "|\\d+ rows? (in set|selected)\\b.*");
  private static final int LONGEST = 4000;

  private RuleLines() {}

  static boolean isRule(String line) {
    return RULE.matcher(line).matches();
  }

  public static boolean isRule(Lines line) {
    if (line.end == line.start || line.end - line.start > LONGEST) {
      return false;
    }
    byte first = line.bytes[line.start];
    byte last = line.bytes[line.end - 1];
    boolean possible =
        first >= '0' && first <= '9'
            ? last == ')' || last == '.' || last == 'd'
            : first <= '-' || first == '=' || first == '|' || first == ':';
    return possible
        && first != '"'
        && isRule(new String(line.bytes, line.start, line.end - line.start, ISO_8859_1));
  }
}
