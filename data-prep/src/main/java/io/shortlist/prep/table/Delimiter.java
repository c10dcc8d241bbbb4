package io.shortlist.prep.table;

import io.shortlist.core.BadInputException;

/** What stands between cells, in the order of preference when several fit a file. */
public enum Delimiter {
  TAB("\t", "tabs"),
  COLONS("::", "\"::\""),
  SEMICOLON(";", "semicolons"),
  COMMA(",", "commas"),
  PIPE("|", "\"|\""),
  /** One cell a line. */
  NONE("\n", "line ends"),
  /** Any run of spaces and tabs. */
  SPACE(" ", "spaces");

  public final byte first;
  public final int length;
  public final String symbol;
  private final String words;

  Delimiter(String symbol, String words) {
    this.first = (byte) symbol.charAt(0);
    this.length = symbol.length();
    this.symbol = symbol;
    this.words = words;
  }

  /** By its symbol or its name. */
  public static Delimiter named(String text) {
    for (Delimiter delimiter : values()) {
      if (delimiter.symbol.equals(text.replace("\\t", "\t"))
          || delimiter.name().equalsIgnoreCase(text)) {
        return delimiter;
      }
    }
    throw new BadInputException(
        "--delimiter cannot be %s. Use comma, tab, semicolon, pipe, colons, space or none."
            .formatted(BadRowException.quote(text)));
  }

  /** For a sentence such as "separated by tabs". */
  public String words() {
    return words;
  }
}
