package io.shortlist.prep.table;

/** What is wrong with one row. Whoever reads the file adds where the row is. */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 60;

  private final String reason;
  private final String advice;
  private final boolean ofWholeFile;

  /** The reason is a sentence that starts in lower case and has no full stop. */
  public BadRowException(String reason) {
    this(reason, "", false);
  }

  private BadRowException(String reason, String advice, boolean ofWholeFile) {
    super(reason + advice, null, false, false);
    this.reason = reason;
    this.advice = advice;
    this.ofWholeFile = ofWholeFile;
  }

  /** A fault that shows in one row, but that an option mends for the whole file. */
  public static BadRowException ofWholeFile(String reason) {
    return ofWholeFile(reason, "");
  }

  /**
   * The same with advice that continues the reason, and names an option for the main input alone.
   */
  public static BadRowException ofWholeFile(String reason, String advice) {
    return new BadRowException(reason, advice, true);
  }

  public boolean isOfWholeFile() {
    return ofWholeFile;
  }

  public String reason() {
    return reason + advice;
  }

  public String reasonInSideFile() {
    return reason;
  }

  /** A user's text for a message: in quotes, on one line, and cut if it is long. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cc}", " ") + '"';
  }
}
