package io.shortlist.prep.scan;

import java.io.Serializable;

/** A row that could not be read: where it is, why, and its text. */
public final class BadRow implements Serializable {
  private static final long serialVersionUID = 1L;

  public final long position;
  public final String reason;
  public final String text;

  BadRow(long position, String reason, String text) {
    this.position = position;
    this.reason = reason;
    this.text = text;
  }

  BadRow movedBy(long lines) {
    return new BadRow(position + lines, reason, text);
  }
}
