package io.shortlist.spark.cli;

import io.shortlist.core.solve.Algorithm;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.option.Choices;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns option values into types, with messages that name no Java class. */
final class Converters {
  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?)([smh]?)");

  private Converters() {}

  static void register(CommandLine line) {
    ITypeConverter<Integer> whole = of(Integer::valueOf, "a whole number up to 2147483647");
    ITypeConverter<Long> large = of(Long::valueOf, "a whole number");
    ITypeConverter<Double> number = of(Double::valueOf, "a number, such as 0.01");
    line.setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(int.class, whole)
        .registerConverter(Integer.class, whole)
        .registerConverter(long.class, large)
        .registerConverter(Long.class, large)
        .registerConverter(double.class, number)
        .registerConverter(Double.class, number)
        .registerConverter(LocalDate.class, of(LocalDate::parse, "a day, such as 2026-03-01"))
        .registerConverter(Duration.class, of(Converters::duration, "a time, such as 90s or 15m"))
        .registerConverter(Algorithm.class, text -> Algorithm.named(text.strip()))
        .registerConverter(Engine.class, text -> Choices.named(Engine.class, "--engine", text));
  }

  private static <T> ITypeConverter<T> of(Function<String, T> parse, String expected) {
    return text -> {
      try {
        return parse.apply(text.strip());
      } catch (NumberFormatException | DateTimeException e) {
        throw new TypeConversionException('"' + text + "\" is not " + expected);
      }
    };
  }

  private static Duration duration(String text) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw new NumberFormatException(text);
    }
    int seconds = parts.group(2).equals("h") ? 3600 : parts.group(2).equals("m") ? 60 : 1;
    return Duration.ofNanos((long) (Double.parseDouble(parts.group(1)) * seconds * 1e9));
  }
}
