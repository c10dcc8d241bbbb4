package io.shortlist.prep.format;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines as Python prints a dict, which many public datasets call JSON. */
final class PythonLiterals {
  private static final Pattern DICT = Pattern.compile("\\s*\\{\\s*u?'");
  private static final Pattern TOKEN =
      Pattern.compile(
          "[ub]?(?:'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\")"
              + "|\\b(?:True|False|None|nan|inf)\\b|(?<=\\d)L\\b|,?\\)|\\(");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}|.)");

  private PythonLiterals() {}

  static boolean isDict(String line) {
    return DICT.matcher(line).lookingAt();
  }

  static String asJson(String line) {
    return TOKEN.matcher(line).replaceAll(token -> Matcher.quoteReplacement(asJson(token)));
  }

  private static String asJson(MatchResult token) {
    String text = token.group(1) != null ? token.group(1) : token.group(2);
    if (text != null) {
      String plain =
          ESCAPE.matcher(text).replaceAll(escape -> Matcher.quoteReplacement(meaning(escape)));
      return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(plain)) + '"';
    }
    return switch (token.group()) {
      case "True" -> "true";
      case "False" -> "false";
      case "None" -> "null";
      case "nan" -> "NaN";
      case "inf" -> "Infinity";
      case "L" -> "";
      case "(" -> "[";
      default -> "]";
    };
  }

  private static String meaning(MatchResult escape) {
    String code = escape.group(1);
    if (code.length() > 1) {
      return Character.toString(Integer.parseInt(code.substring(1), 16));
    }
    int known = "ntr\\'\"".indexOf(code);
    return known < 0 ? escape.group() : "\n\t\r\\'\"".substring(known, known + 1);
  }
}
