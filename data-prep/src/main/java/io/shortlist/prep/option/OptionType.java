package io.shortlist.prep.option;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Choices;
import io.shortlist.prep.table.Times;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What kind of value an option takes, and how text becomes one.
 *
 * @param form how callers that have types of their own, such as spark.ml, hold the value
 * @param parser given the option's flag and the text, it returns the value or refuses the text
 * @param plain the value as a summary shows it: a number, a boolean or a text
 * @param words values that a message may suggest, besides numbers
 */
public record OptionType<T>(
    Form form,
    BiFunction<String, String, T> parser,
    Function<T, Object> plain,
    List<String> words) {
  /** How a value is held. */
  public enum Form {
    FLAG,
    INT,
    LONG,
    DOUBLE,
    TEXT,
    /** A list of item ids, which the command line takes as a file. */
    IDS
  }

  public static final OptionType<Boolean> FLAG =
      ofForm(Form.FLAG, Boolean::valueOf, "true or false");
  public static final OptionType<Integer> INT =
      ofForm(Form.INT, Integer::valueOf, "a whole number up to 2147483647");
  public static final OptionType<Long> LONG = ofForm(Form.LONG, Long::valueOf, "a whole number");
  public static final OptionType<Double> DOUBLE =
      ofForm(Form.DOUBLE, Double::valueOf, "a number, such as 0.01");
  public static final OptionType<String> TEXT = of(text -> text);
  public static final OptionType<Instant> TIME = parsedBy(Times::instant);
  public static final OptionType<Duration> SPAN = parsedBy(Times::span);
  public static final OptionType<LocalDate> DAY =
      ofForm(Form.TEXT, LocalDate::parse, "a day, such as 2026-03-01");

  /** For a parser that has messages of its own. */
  public static <T> OptionType<T> of(Function<String, T> parser) {
    return parsedBy((flag, text) -> parser.apply(text));
  }

  public static <T> OptionType<T> parsedBy(BiFunction<String, String, T> parser) {
    return new OptionType<>(Form.TEXT, parser, String::valueOf, List.of());
  }

  /** For a parser that throws as Java's do. A refusal says what was expected. */
  public static <T> OptionType<T> ofForm(Form form, Function<String, T> parser, String expected) {
    return new OptionType<>(
        form,
        (flag, text) -> {
          try {
            return parser.apply(text.strip());
          } catch (IllegalArgumentException | DateTimeException e) {
            throw new BadInputException(
                "%s: %s is not %s.".formatted(flag, BadRowException.quote(text), expected), e);
          }
        },
        value -> form == Form.TEXT ? value.toString() : value,
        List.of());
  }

  /** One of the constants, by its label. */
  public static <E extends Enum<E>> OptionType<E> choice(Class<E> type) {
    return new OptionType<>(
        Form.TEXT,
        (flag, text) -> Choices.named(type, flag, text),
        Choices::label,
        Stream.of(type.getEnumConstants()).map(Choices::label).toList());
  }

  public OptionType<T> shownAs(Function<T, Object> other) {
    return new OptionType<>(form, parser, other, words);
  }

  public OptionType<T> suggesting(String... values) {
    return new OptionType<>(form, parser, plain, List.of(values));
  }
}
