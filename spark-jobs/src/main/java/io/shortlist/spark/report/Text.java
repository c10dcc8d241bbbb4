package io.shortlist.spark.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.StreamSupport;

/** Reads loosely typed JSON, and words numbers for people. NaN stands for an absent number. */
final class Text {
  static final String ABSENT = "–";
  private static final int DIGITS = 5;
  private static final ThreadLocal<DecimalFormat> SCIENTIFIC = format("0.########E0");
  private static final ThreadLocal<DecimalFormat> GROUPED = format("#,##0.############");

  private Text() {}

  static double number(JsonNode parent, String key) {
    JsonNode node = parent.path(key);
    return node.isNumber() && Double.isFinite(node.asDouble()) ? node.asDouble() : Double.NaN;
  }

  static boolean has(JsonNode parent, String key) {
    return !Double.isNaN(number(parent, key));
  }

  static List<JsonNode> rows(JsonNode parent, String key) {
    return StreamSupport.stream(parent.path(key).spliterator(), false).toList();
  }

  static String figure(JsonNode parent, String key) {
    return figure(number(parent, key));
  }

  static String figure(double number) {
    return figure(number, DIGITS, RoundingMode.HALF_UP);
  }

  /** At least the given significant digits; whole digits are never rounded away. */
  static String figure(double number, int digits, RoundingMode rounding) {
    if (!Double.isFinite(number)) {
      return ABSENT;
    }
    double size = Math.abs(number);
    boolean extreme = size != 0 && (size < 1e-6 || size >= 1e15);
    int kept = extreme || size < 1 ? digits : Math.max(digits, (int) Math.log10(size) + 1);
    BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(kept, rounding));
    return (extreme ? SCIENTIFIC : GROUPED).get().format(rounded).replace('E', 'e');
  }

  private static ThreadLocal<DecimalFormat> format(String pattern) {
    return ThreadLocal.withInitial(
        () -> new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)));
  }

  static String brief(double number) {
    return figure(number, 3, RoundingMode.HALF_UP);
  }

  static String percent(double share) {
    return Double.isFinite(share) ? brief(100 * share) + "%" : ABSENT;
  }

  /** Rounded up, so that the page never claims more than was proven. */
  static String gap(double share) {
    if (!Double.isFinite(share)) {
      return ABSENT;
    }
    return share < 1e-6 ? "0.0001%" : figure(100 * share - 1e-12, 2, RoundingMode.UP) + "%";
  }

  /** "1 item", "2,000 items". */
  static String count(JsonNode parent, String key, String noun) {
    return count(number(parent, key), noun);
  }

  static String count(double number, String noun) {
    return figure(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Safe between tags and inside a double-quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
