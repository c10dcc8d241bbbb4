package io.shortlist.prep.table;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of numbers written with a decimal point or a decimal comma, and with or without
 * thousands separators. "1,234" can mean two things, so it is read only if the user or other
 * numbers of the column say which.
 */
public final class Numbers {
  /** The decimal mark. */
  public enum Mark {
    POINT('.', ","),
    COMMA(',', ".");

    private final char symbol;
    private final Pattern form;
    private final Pattern grouping;

    Mark(char symbol, String other) {
      String group = "[" + other + " '\u00a0\u202f\u2009\u2019]";
      this.symbol = symbol;
      this.grouping = Pattern.compile(group);
      this.form =
          Pattern.compile(
              "[-+]?((\\d+|[1-9]\\d{0,2}(G\\d{3}){1,9})(M\\d*)?|M\\d+)([eE][-+]?\\d+)?"
                  .replace("G", group)
                  .replace("M", "[" + symbol + "]"));
    }

    private boolean fits(String text) {
      return form.matcher(text).matches();
    }

    /** As by 1.234.567. */
    private boolean isProvenByGroups(String text) {
      return text.indexOf('.') != text.lastIndexOf('.') && isProvenBy(text);
    }

    private boolean isProvenBy(String text) {
      return fits(text) && !(this == POINT ? COMMA : POINT).fits(text);
    }
  }

  /** Up to 15 digits, a mantissa and its power of ten are exact, so their quotient is right. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS).toArray();

  /** The longest run of digits that skips the patterns. It cannot reach the largest number. */
  private static final int PLAIN_DIGITS = 40;

  /** Leaves room for a request's scores to add up within what an objective can hold. */
  static final double LARGEST = 1e90;

  private final String what;
  private final Layout layout;
  private final int column;
  private @Nullable Mark mark;
  private boolean looked;
  private final boolean pointIsUsual;
  private final Set<Mark> seen = EnumSet.noneOf(Mark.class);

  /** A reader of one column, whose cells messages call {@code what}. */
  public Numbers(String what, Layout layout, int column, @Nullable Mark stated) {
    this.what = what;
    this.layout = layout;
    this.column = column;
    this.mark = stated;
    this.looked = stated != null || column == Layout.ABSENT;
    this.pointIsUsual = layout.delimiter() != Delimiter.SEMICOLON;
  }

  /** The column's mark. The sample is looked at only once a number has one. */
  private @Nullable Mark mark() {
    if (!looked) {
      looked = true;
      mark = provenBy(layout.values(column));
    }
    return mark;
  }

  private boolean pointIsSafe() {
    return mark() == Mark.POINT || (mark == null && pointIsUsual);
  }

  private static @Nullable Mark provenBy(List<String> sample) {
    if (sample.stream().noneMatch(text -> text.contains(","))) {
      return sample.stream().anyMatch(Mark.COMMA::isProvenByGroups)
          ? byCount(sample)
          : sample.stream().anyMatch(Mark.POINT::isProvenBy) ? Mark.POINT : null;
    }
    return byCount(sample);
  }

  private static @Nullable Mark byCount(List<String> sample) {
    long points = sample.stream().filter(Mark.POINT::isProvenBy).count();
    long commas = sample.stream().filter(Mark.COMMA::isProvenBy).count();
    return points + commas == 0 ? null : commas > points ? Mark.COMMA : Mark.POINT;
  }

  public static boolean isNumeric(String text) {
    boolean possible = !text.isEmpty() && "0123456789+-.,".indexOf(text.charAt(0)) >= 0;
    return possible && (Mark.POINT.fits(text) || Mark.COMMA.fits(text));
  }

  /** The decimal marks met so far. Both at once mean that some number may be misread. */
  public Set<Mark> seen() {
    return seen;
  }

  /** The cell's number, which is finite but may be negative. */
  public double parse(Cells cells, int cell) {
    byte[] bytes = cells.bytes();
    int end = cells.end(cell);
    int start = cells.start(cell);

    long digits = 0;
    int point = -1;
    int at = start;
    for (; at < end && end - start <= PLAIN_DIGITS; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        digits = digits * 10 + bytes[at] - '0';
      } else if (bytes[at] == '.' && point < 0 && at > start && pointIsSafe()) {
        point = at;
      } else {
        break;
      }
    }
    if (at < end || start == end) {
      return cells.isNumber(cell) ? cells.number(cell) : parse(cells.text(cell).strip());
    }
    if (point >= 0) {
      seen.add(Mark.POINT);
    }
    if (end - start > EXACT_DIGITS) {
      return Double.parseDouble(cells.text(cell));
    }
    return point < 0 ? (double) digits : digits / POWERS_OF_TEN[end - point - 1];
  }

  /** The same for a typed value, which no decimal mark concerns. */
  public double parse(JsonNode value) {
    return value.isNumber() && Math.abs(value.doubleValue()) <= LARGEST
        ? Values.number(value)
        : parse(Values.text(value));
  }

  /** The same for a text. True is 1 and false is 0. */
  public double parse(String text) {
    if (Placeholders.isBoolean(text)) {
      return Placeholders.flag(text);
    }
    if (!isNumeric(text)) {
      throw new BadRowException(
          text.isEmpty()
              ? "the " + what + " is empty"
              : "the %s %s is not a number".formatted(what, quote(text)));
    }
    Mark known = mark();
    Mark used = known != null ? known : guess(text);
    if (!used.fits(text)) {
      throw BadRowException.ofWholeFile(
          "the %s %s does not fit the decimal %s of this column"
              .formatted(what, quote(text), Choices.label(used)),
          " (see --decimal)");
    }
    if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
      seen.add(used);
    }
    double number =
        Double.parseDouble(used.grouping.matcher(text).replaceAll("").replace(used.symbol, '.'));
    if (Math.abs(number) > LARGEST) {
      throw new BadRowException(
          "the %s %s is above the limit of 1e90".formatted(what, quote(text)));
    }
    return number;
  }

  private Mark guess(String text) {
    if (Mark.COMMA.isProvenBy(text)) {
      return Mark.COMMA;
    }
    if (!Mark.POINT.isProvenBy(text)
        && (text.contains(",") || (text.contains(".") && !pointIsUsual))) {
      throw BadRowException.ofWholeFile(
          "the %s %s could have decimals or thousands. Write it without a separator of thousands"
              .formatted(what, quote(text)),
          ", or say which with --decimal point or comma");
    }
    return Mark.POINT;
  }
}
