package io.shortlist.core.constraint;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Why no catalog is allowed: the kept items break another part of the rule.
 *
 * @param items the kept items at fault; over the budget, the dearest come first
 * @param amount how many they are, or what they cost
 * @param limit what the rule allows of that
 */
public record RuleConflict(Kind kind, int[] items, double amount, double limit) {
  private static final int NAMES_SHOWN = 5;

  /** The part of the rule that the kept items break. */
  public enum Kind {
    EXCLUDED,
    SIZE,
    CHANGES,
    BUDGET
  }

  /** What the caller's users call the parts of a rule. */
  public record Wording(String keep, String exclude, String size, String changes, String budget) {
    public static final Wording PLAIN =
        new Wording(
            "The keep list", "the exclude list", "the size", "the change limit", "the budget");
  }

  /** What is wrong, with which items, and a likely fix. */
  public String message(IntFunction<String> names, Wording words) {
    String listed = listed(names);
    return switch (kind) {
      case EXCLUDED ->
          "%s and %s both list %s. Remove each from one of the lists."
              .formatted(words.keep, words.exclude, listed);
      case SIZE ->
          "%s lists %s items (%s), but %s is %s. Keep fewer, or raise the size."
              .formatted(words.keep, plain(amount), listed, words.size, plain(limit));
      case CHANGES ->
          ("%s lists %s items that the previous catalog lacks (%s), but %s is %s."
                  + " Keep fewer, or allow more changes.")
              .formatted(words.keep, plain(amount), listed, words.changes, plain(limit));
      case BUDGET ->
          "%s lists items that cost %s (%s), but %s is %s. Keep fewer, or raise the budget."
              .formatted(words.keep, plain(amount), listed, words.budget, plain(limit));
    };
  }

  private String listed(IntFunction<String> names) {
    return Arrays.stream(items)
            .limit(NAMES_SHOWN)
            .mapToObj(item -> '"' + names.apply(item) + '"')
            .collect(Collectors.joining(", "))
        + (items.length > NAMES_SHOWN ? " and " + (items.length - NAMES_SHOWN) + " more" : "");
  }

  private static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }
}
