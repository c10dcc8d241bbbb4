package io.shortlist.prep.scan;

import io.shortlist.prep.table.BadRowException;
import java.io.Serializable;

/** A row that could not be read: where it is, why, and its text. */
public final class BadRow implements Serializable {
  private static final long serialVersionUID = 1L;

  public final long position;
  public final String reason;
  public final String text;

  /** Whether an option would mend the fault, which is then not this row's alone. */
  final boolean ofWholeFile;

  BadRow(long position, BadRowException fault, String text) {
    this(position, fault.reason(), text, fault.isOfWholeFile());
  }

  BadRow(long position, String reason, String text, boolean ofWholeFile) {
    this.ofWholeFile = ofWholeFile;
    this.position = position;
    this.reason = reason;
    this.text = text;
  }

  BadRow movedBy(long lines) {
    return new BadRow(position + lines, reason, text, ofWholeFile);
  }
}
