package io.shortlist.prep.table;

import static io.shortlist.prep.table.BadRowException.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Vectors written as text: in JSON, as NumPy, PyTorch or PostgreSQL print them, or as bare numbers.
 */
public final class VectorText {
  private static final Pattern WRAPPED =
      Pattern.compile(
          "(?s)\\s*(?:\\w+\\()?[\\[{(]+([^\\[\\]{}]*?)[\\]})]+(?:,\\s*\\w+=[^\\]]*)?\\)?\\s*");
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.float\\d+\\(([^)]*)\\)");

  private VectorText() {}

  private static String[] pieces(String text) {
    String bare = text.contains("np.") ? NUMPY_SCALAR.matcher(text).replaceAll("$1") : text;
    Matcher wrapped = WRAPPED.matcher(bare);
    return StringUtils.split(wrapped.matches() ? wrapped.group(1) : bare, " ,;|\t\r\n");
  }

  /** Whether the text is in brackets and starts with a number, or is several numbers. */
  public static boolean isVector(String text) {
    String[] pieces = pieces(text);
    return text.contains("[")
        ? pieces.length > 0 && isNumber(pieces[0])
        : pieces.length > 1
            && !text.matches("-?\\d+,\\d+")
            && Stream.of(pieces).allMatch(VectorText::isNumber);
  }

  public static double[] parse(String text) {
    if (text.contains("...")) {
      throw BadRowException.ofWholeFile(
          "the vector has \"...\" for most of its numbers, as NumPy prints a long one. Export it again with tolist()");
    }
    return Stream.of(pieces(text)).mapToDouble(VectorText::number).toArray();
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(numberOrNaN(text));
  }

  /** One number, with a decimal point. */
  public static double number(String text) {
    double number = numberOrNaN(text);
    if (Double.isNaN(number)) {
      throw new BadRowException("the vector's entry " + quote(text) + " is not a number");
    }
    return number;
  }

  private static double numberOrNaN(String text) {
    try {
      return StringUtils.containsOnly(text, "0123456789.+-eE")
          ? Double.parseDouble(text)
          : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
