package io.shortlist.prep.table;

/** What is wrong with one row. Whoever reads the file adds where the row is. */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 60;

  private final String reason;
  private final boolean ofWholeFile;

  /** The reason is a sentence that starts in lower case and has no full stop. */
  public BadRowException(String reason) {
    this(reason, false);
  }

  private BadRowException(String reason, boolean ofWholeFile) {
    super(reason, null, false, false);
    this.reason = reason;
    this.ofWholeFile = ofWholeFile;
  }

  /** A fault that shows in one row, but that an option mends for the whole file. */
  public static BadRowException ofWholeFile(String reason) {
    return new BadRowException(reason, true);
  }

  public boolean isOfWholeFile() {
    return ofWholeFile;
  }

  public String reason() {
    return reason;
  }

  /** A user's text for a message: in quotes, on one line, and cut if it is long. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cc}", " ") + '"';
  }
}
