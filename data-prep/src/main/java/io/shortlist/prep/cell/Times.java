package io.shortlist.prep.cell;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import java.math.BigDecimal;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times as milliseconds since 1970. Without a stated format it takes Unix times, whose unit
 * follows from their size, and dates that can be read only one way. No zone means UTC.
 */
public final class Times {
  private static final long DAY = 86_400_000;
  private static final long SPREADSHEET_DAYS_TO_1970 = 25_569;
  private static final Map<String, Long> UNITS =
      Map.of("seconds", 1000L, "milliseconds", 1L, "spreadsheet", DAY);
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}(\\.\\d+)?([eE]\\+?\\d\\d?)?");
  private static final Pattern SPAN =
      Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(s|m|min|h|d|w|(?:second|minute|hour|day|week)s?)");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d(\\d{6})?");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)"
              + "(?:[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)?"
              + " ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))?");
  private static final List<DateTimeFormatter> OTHER_FORMS =
      List.of(
          formatter("uuuuMMdd[HHmmss]"),
          formatter("d.M.uuuu[ H:mm[:ss]]"),
          formatter("d MMM uuuu[ H:mm[:ss]]"),
          formatter("d-MMM-uuuu[ H:mm[:ss]]"),
          formatter("MMM d, uuuu[ H:mm[:ss]]"));

  private final @Nullable String format;
  private final @Nullable DateTimeFormatter pattern;

  /** The format is seconds, milliseconds, spreadsheet, a java.time pattern, or null to detect. */
  public Times(@Nullable String format) {
    this.format = format;
    this.pattern = checkFormat(format);
  }

  /** Refuses a format that is not one. Returns its pattern, if it is a pattern. */
  public static @Nullable DateTimeFormatter checkFormat(@Nullable String format) {
    try {
      return format == null || UNITS.containsKey(format) ? null : formatter(format);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--time-format %s is not a pattern such as dd/MM/yyyy, nor seconds, milliseconds or spreadsheet."
              .formatted(quote(String.valueOf(format))),
          e);
    }
  }

  private static DateTimeFormatter formatter(String pattern) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(pattern)
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Whether a cell of a file without a header is most likely a time. */
  public static boolean isTimeLike(String text) {
    return text.matches("\\d{9,19}(\\.\\d+)?|\\d{1,4}[-/. ]\\w{1,3}[-/. ]\\d{2,4}([T ].*)?")
        || COMPACT_DATE.matcher(text).matches();
  }

  /** The value of an option that takes a time. */
  public static Instant instant(String option, String text) {
    try {
      // "2024" is surely the year, though a log would mean 2024 seconds by it.
      String whole =
          text.matches("(19|20)\\d\\d")
              ? text + "-01-01"
              : text.matches("\\d{4}-\\d\\d") ? text + "-01" : text;
      return Instant.ofEpochMilli(new Times(null).parse(whole));
    } catch (BadRowException e) {
      throw new BadInputException(
          "%s cannot be %s. Write it as 2024-01-31, 2024-01-31T18:00+01:00 or a Unix time."
              .formatted(option, quote(text)),
          e);
    }
  }

  /** The value of an option that takes a length of time, such as 7d or "36 hours". */
  public static Duration span(String option, String text) {
    Matcher span = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!span.matches()) {
      throw new BadInputException(
          "%s cannot be %s. Write a number and a unit, such as 90s, 30min, 12h, 7d or 2w."
              .formatted(option, quote(text)));
    }
    long unit =
        switch (span.group(2).charAt(0)) {
          case 's' -> 1000;
          case 'm' -> 60_000;
          case 'h' -> 3_600_000;
          case 'd' -> DAY;
          default -> 7 * DAY;
        };
    return Duration.ofMillis(Math.round(Double.parseDouble(span.group(1)) * unit));
  }

  public static String format(long time) {
    return Instant.ofEpochMilli(time).toString();
  }

  public long parse(Cells cells, int cell) {
    int length = cells.end(cell) - cells.start(cell);
    if (format != null || (length != 9 && length != 10 && length != 13)) {
      return parse(cells.text(cell));
    }
    long digits = 0;
    for (int at = cells.start(cell); at < cells.end(cell); at++) {
      if (cells.bytes()[at] < '0' || cells.bytes()[at] > '9') {
        return parse(cells.text(cell));
      }
      digits = digits * 10 + cells.bytes()[at] - '0';
    }
    return length == 13 ? digits : digits * 1000;
  }

  public long parse(String cell) {
    String text = cell.strip();
    try {
      if (pattern != null) {
        return millis(pattern.parse(text));
      }
      Matcher iso = ISO.matcher(text);
      if (iso.matches()) {
        return millis(iso);
      }
      if (NUMBER.matcher(text).matches()
          && (format != null || !COMPACT_DATE.matcher(text).matches())) {
        return millis(new BigDecimal(text));
      }
      for (DateTimeFormatter form : OTHER_FORMS) {
        ParsePosition position = new ParsePosition(0);
        if (form.parseUnresolved(text, position) != null && position.getIndex() == text.length()) {
          return millis(form.parse(text));
        }
      }
    } catch (DateTimeException | ArithmeticException e) {
      throw unreadable(text);
    }
    throw unreadable(text);
  }

  private BadRowException unreadable(String text) {
    if (text.isEmpty()) {
      return new BadRowException("the time is empty");
    }
    String fault =
        format != null
            ? "does not fit --time-format " + format
            : text.matches("\\d\\d?[-/]\\d\\d?[-/]\\d+.*")
                ? "needs the order of day and month: pass --time-format d/M/yyyy or M/d/yyyy"
                : "is not a date such as 2024-01-31 or a Unix time (see --time-format)";
    return new BadRowException("the time " + quote(text) + " " + fault);
  }

  private long millis(BigDecimal number) {
    Long unit = format == null ? null : UNITS.get(format);
    BigDecimal millis;
    if (unit != null) {
      long epoch = unit == DAY ? SPREADSHEET_DAYS_TO_1970 : 0;
      millis = number.subtract(BigDecimal.valueOf(epoch)).multiply(BigDecimal.valueOf(unit));
    } else {
      double size = Math.abs(number.doubleValue());
      millis = number.movePointRight(size < 1e11 ? 3 : size < 1e14 ? 0 : size < 1e17 ? -3 : -6);
    }
    return millis.toBigInteger().longValueExact();
  }

  private static long millis(Matcher iso) {
    String fraction = iso.group(7) == null ? "000" : iso.group(7) + "00";
    ZoneOffset offset = iso.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(iso.group(8));
    long seconds =
        LocalDate.of(field(iso, 1), field(iso, 2), field(iso, 3))
            .atTime(field(iso, 4), field(iso, 5), field(iso, 6))
            .toEpochSecond(offset);
    return seconds * 1000 + Integer.parseInt(fraction.substring(0, 3));
  }

  private static int field(Matcher iso, int group) {
    return iso.group(group) == null ? 0 : Integer.parseInt(iso.group(group));
  }

  private static long millis(TemporalAccessor parsed) {
    LocalTime time = parsed.query(TemporalQueries.localTime());
    if (time == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM)) {
      throw new DateTimeException("A 12-hour clock without AM or PM");
    }
    ZoneId zone = parsed.query(TemporalQueries.zone());
    return LocalDate.from(parsed)
        .atTime(time == null ? LocalTime.MIDNIGHT : time)
        .atZone(zone == null ? ZoneOffset.UTC : zone)
        .toInstant()
        .toEpochMilli();
  }
}
