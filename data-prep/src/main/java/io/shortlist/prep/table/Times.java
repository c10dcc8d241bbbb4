package io.shortlist.prep.table;

import static io.shortlist.prep.table.BadRowException.quote;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import java.math.BigDecimal;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads times as milliseconds since 1970. Without a stated format it takes Unix times, whose unit
 * follows from their size, and dates. One such as 3/4/2024 is read in a supposed order, which is
 * recorded for the caller to check against the whole column. No zone means UTC.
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
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)"
              + "(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h?([AaPp][Mm])?)?"
              + " ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))?");
  private static final List<String> ORDERS = List.of("day-first", "month-first");

  /** In a class of their own, so that only a log that needs them waits for the names of months. */
  private static final class OtherForms {
    private static final String CLOCK = "[[,] h:mm[:ss] a][[,] H:mm[:ss]]";
    static final List<DateTimeFormatter> ALL =
        Stream.of(
                "uuuuMMdd[HHmmss]",
                "d MMM uuuu" + CLOCK,
                "d MMMM uuuu" + CLOCK,
                "d-MMM-uuuu" + CLOCK,
                "d-MMM-uu" + CLOCK,
                "MMM d, uuuu" + CLOCK,
                "MMMM d, uuuu" + CLOCK)
            .map(Times::formatter)
            .toList();
  }

  private final @Nullable String format;
  private final @Nullable DateTimeFormatter pattern;
  private final DateOrder order;
  private final @Nullable Boolean settledDayFirst;
  private byte[] lastCell = {};
  private long lastTime;

  /** The format is a unit, an order of day and month, a java.time pattern, or null to detect. */
  public Times(@Nullable String format) {
    this(format, null, new DateOrder());
  }

  /** A reader that records in {@code order} what it saw and supposed. */
  public Times(ReadOptions options, DateOrder order) {
    this(options.timeFormat, options.dayFirst, order);
  }

  private Times(@Nullable String format, @Nullable Boolean settledDayFirst, DateOrder order) {
    this.format = format;
    this.pattern = checkFormat(format);
    this.settledDayFirst = settledDayFirst;
    this.order = order;
  }

  /** Refuses a format that is not one. Returns its pattern, if it is a pattern. */
  public static @Nullable DateTimeFormatter checkFormat(@Nullable String format) {
    try {
      return format == null || UNITS.containsKey(format) || ORDERS.contains(format)
          ? null
          : formatter(format);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--time-format %s is not a pattern such as dd/MM/yyyy, nor day-first, month-first, seconds, milliseconds or spreadsheet."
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
      Times times = new Times(null);
      long millis = times.parse(whole);
      if (times.order.doubtful() != null) {
        throw BadRowException.ofWholeFile(times.order.fault());
      }
      return Instant.ofEpochMilli(millis);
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
    if (cells.isTime(cell)) {
      return cells.time(cell);
    }
    int length = cells.end(cell) - cells.start(cell);
    if (format != null || (length != 9 && length != 10 && length != 13)) {
      return parseText(cells, cell);
    }
    long digits = 0;
    byte[] bytes = cells.bytes();
    for (int at = cells.start(cell); at < cells.end(cell); at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return parseText(cells, cell);
      }
      digits = digits * 10 + bytes[at] - '0';
    }
    return length == 13 ? digits : digits * 1000;
  }

  /** A typed time is taken as it is, whatever the format. */
  public long parse(JsonNode value) {
    return value instanceof TimeNode time ? time.millis() : parse(Values.text(value));
  }

  /** The rows of one order or one day mostly repeat their time. */
  private long parseText(Cells cells, int cell) {
    if (lastCell.length == 0 || !cells.holds(cell, lastCell)) {
      lastTime = parse(cells.text(cell));
      lastCell = Arrays.copyOfRange(cells.bytes(), cells.start(cell), cells.end(cell));
    }
    return lastTime;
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
      Matcher yearLast = YEAR_LAST.matcher(text);
      if (yearLast.matches()) {
        return ofYearLast(yearLast);
      }
      if (NUMBER.matcher(text).matches()
          && ((format != null && UNITS.containsKey(format))
              || !COMPACT_DATE.matcher(text).matches())) {
        return millis(new BigDecimal(text));
      }
      for (DateTimeFormatter form : OtherForms.ALL) {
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
            : "is not a date such as 2024-01-31 or a Unix time (see --time-format)";
    return BadRowException.ofWholeFile("the time " + quote(text) + " " + fault);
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
    LocalDate day = LocalDate.of(field(iso, 1), field(iso, 2), field(iso, 3));
    return millis(
        day.atTime(field(iso, 4), field(iso, 5), field(iso, 6)), iso.group(7), iso.group(8));
  }

  private static long millis(LocalDateTime time, @Nullable String fraction, @Nullable String zone) {
    return time.toEpochSecond(zone == null ? ZoneOffset.UTC : ZoneOffset.of(zone)) * 1000
        + (fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3)));
  }

  private long ofYearLast(Matcher date) {
    int first = field(date, 1);
    int second = field(date, 3);
    int year = field(date, 4);
    boolean shortYear = date.group(4).length() == 2;
    // 24/03/02 may as well start with its year, and so proves nothing.
    boolean yearMayLead = shortYear && year <= 31 && date.end(3) == 5 && second <= 12;
    boolean stated = format != null && ORDERS.contains(format);
    boolean dotted = date.group(2).equals(".") && !shortYear && second <= 12;
    boolean proven = dotted || ((first > 12 || second > 12) && !yearMayLead);
    boolean dayFirst =
        stated
            ? ORDERS.get(0).equals(format)
            : dotted
                || first > 12
                || (second <= 12 && requireNonNullElse(settledDayFirst, order.dayFirst()));
    int hour = field(date, 5);
    if (date.group(9) != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (date.group(9).equalsIgnoreCase("pm") ? 12 : 0);
    }
    LocalDateTime time =
        LocalDate.of(
                shortYear ? year + (year < 70 ? 2000 : 1900) : year,
                dayFirst ? second : first,
                dayFirst ? first : second)
            .atTime(hour, field(date, 6), field(date, 7));
    if (!stated && !dotted && proven) {
      order.prove(dayFirst);
    } else if (!stated && !dotted && (first != second || yearMayLead)) {
      order.suppose(dayFirst, date.group());
    }
    return millis(time, date.group(8), date.group(10));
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
