package io.shortlist.core;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the caller's options or data. The message is the whole report: what is wrong, where,
 * and a likely fix. The command line prints it without a stack trace and exits with status 2.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The message with options named by their flags, if they are no longer so in this one. */
  private @Nullable String withFlags;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Internal: the same fault, with the options in its message named as another caller knows them.
   */
  public BadInputException respelled(UnaryOperator<String> spelling) {
    String original = withFlags != null ? withFlags : String.valueOf(getMessage());
    BadInputException respelled = new BadInputException(spelling.apply(original));
    respelled.withFlags = original;
    respelled.setStackTrace(getStackTrace());
    if (getCause() != null && !(getCause() instanceof BadInputException)) {
      respelled.initCause(getCause());
    }
    return respelled;
  }
}
