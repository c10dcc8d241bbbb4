package io.shortlist.core;

/**
 * A fault in the caller's options or data. The message is the whole report: what is wrong, where,
 * and a likely fix. The command line prints it without a stack trace and exits with status 2.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
