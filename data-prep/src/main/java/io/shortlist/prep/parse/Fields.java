package io.shortlist.prep.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Values;
import java.util.HashSet;
import java.util.Set;

/** Checked access to the values of a JSON object or a Parquet row. Null is the same as missing. */
final class Fields {
  /** Leaves room for products and sums within what an objective can hold. */
  static final double LARGEST = 1e90;

  private Fields() {}

  static boolean isMissing(JsonNode value) {
    return value.isMissingNode() || value.isNull();
  }

  /** A finite number of either sign. Text that is a plain number counts. */
  static double number(JsonNode value, String what) {
    double number =
        value.isNumber()
            ? Values.number(value)
            : value.asText().matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
                ? Double.parseDouble(value.asText())
                : Double.NaN;
    if (Double.isNaN(number)) {
      throw new BadRowException("the %s %s is not a number".formatted(what, show(value)));
    }
    if (Math.abs(number) > LARGEST) {
      throw new BadRowException(
          "the %s %s is above the limit of 1e90".formatted(what, show(value)));
    }
    return number;
  }

  static double nonNegative(JsonNode value, String what) {
    double number = number(value, what);
    if (number < 0) {
      throw new BadRowException("the %s %s is negative".formatted(what, show(value)));
    }
    return number;
  }

  static double nonNegative(JsonNode object, String key, double otherwise) {
    return isMissing(object.path(key)) ? otherwise : nonNegative(object.path(key), key);
  }

  static JsonNode list(JsonNode value, String what) {
    if (!value.isArray()) {
      throw new BadRowException(
          isMissing(value)
              ? "\"%s\" is missing".formatted(what)
              : "\"%s\" must be a list, but is %s".formatted(what, show(value)));
    }
    return value;
  }

  static double[] numbers(JsonNode value, String what) {
    double[] numbers = new double[list(value, what).size()];
    String entry = "entry of " + what;
    for (int at = 0; at < numbers.length; at++) {
      numbers[at] = number(value.get(at), entry);
    }
    return numbers;
  }

  static String id(JsonNode value, String what) {
    if (!Values.isId(value) || Values.text(value).isEmpty()) {
      throw new BadRowException(
          "the %s %s is not an id, which is a text or a whole number".formatted(what, show(value)));
    }
    return Values.text(value);
  }

  /** A list of item ids, none of them twice. */
  static String[] items(JsonNode value) {
    String[] items = new String[list(value, "items").size()];
    Set<String> seen = new HashSet<>();
    for (int at = 0; at < items.length; at++) {
      items[at] = id(value.get(at), "item");
      if (!seen.add(items[at])) {
        throw new BadRowException(
            "the item %s is listed twice in one list".formatted(BadRowException.quote(items[at])));
      }
    }
    return items;
  }

  static String show(JsonNode value) {
    return isMissing(value)
        ? "null"
        : BadRowException.quote(value.isContainerNode() ? value.toString() : value.asText());
  }
}
