package io.shortlist.prep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The values of typed rows, of any format, as JSON nodes. This is the one place where such a value
 * becomes an id, a number or a time.
 */
public final class Values {
  public static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private static final int DEEPEST_NESTING = 64;
  private static final ObjectReader READER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST_NESTING).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .reader();

  private Values() {}

  /** Parses JSON, which messages call {@code what}. */
  public static JsonNode parse(String json, String what) {
    try {
      return READER.readTree(json);
    } catch (StreamConstraintsException e) {
      throw new BadRowException(
          "the JSON is nested deeper than the limit of 64 levels, or has an overlong value");
    } catch (JsonProcessingException e) {
      throw new BadRowException(
          "the %s is not valid JSON (%s)"
              .formatted(what, e.getOriginalMessage().split(": | \\(|\\R", 2)[0]));
    }
  }

  /** A value as a cell: 12.0 is "12", null is empty, and a list is joined with "|". */
  public static String text(JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return "";
    }
    if (value.isArray()) {
      StringJoiner joined = new StringJoiner("|");
      value.forEach(element -> joined.add(text(element)));
      return joined.toString();
    }
    if (value.isBigDecimal()) {
      return value.decimalValue().stripTrailingZeros().toPlainString();
    } else if (isWhole(value)) {
      return Long.toString((long) value.doubleValue());
    }
    return value.isObject() ? value.toString() : value.asText();
  }

  /** Lists and objects are not ids, nor are numbers whose digits may have been rounded away. */
  public static boolean isId(@Nullable JsonNode value) {
    return value == null
        || value.isTextual()
        || value.isBoolean()
        || value.isIntegralNumber()
        || value.isBigDecimal()
        || isWhole(value);
  }

  private static boolean isWhole(JsonNode value) {
    double number = value.doubleValue();
    return value.isFloatingPointNumber()
        && number == Math.rint(number)
        && Math.abs(number) < (value.isFloat() ? 0x1p24 : 0x1p53);
  }

  /** What the keys lead to. Where they lead through lists, a list of all that they lead to. */
  public static JsonNode at(JsonNode value, List<String> keys) {
    if (keys.isEmpty() || value.isNull()) {
      return value;
    }
    if (!value.isArray()) {
      return at(value.path(keys.get(0)), keys.subList(1, keys.size()));
    }
    ArrayNode all = NODES.arrayNode();
    for (JsonNode element : value) {
      JsonNode found = at(element, keys);
      if (found instanceof ArrayNode list) {
        all.addAll(list);
      } else {
        all.add(found.isMissingNode() ? NODES.nullNode() : found);
      }
    }
    return all;
  }

  /** Impala and Hive store text as bare bytes. Any other bytes are shown in hexadecimal. */
  public static JsonNode ofBytes(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    boolean isText = text.chars().noneMatch(c -> c == '\ufffd' || Character.isISOControl(c));
    return NODES.textNode(isText ? text : HexFormat.of().formatHex(bytes));
  }

  public static JsonNode ofDecimal(BigDecimal number) {
    return DecimalNode.valueOf(number);
  }

  /** A decimal whose digits are stored as one signed number. */
  public static JsonNode ofDecimal(byte[] digits, int scale) {
    return ofDecimal(
        new BigDecimal(digits.length == 0 ? BigInteger.ZERO : new BigInteger(digits), scale));
  }

  /** Stored text. What is not UTF-8 is read as Windows-1252, as it is in a text file. */
  public static JsonNode ofText(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)) {
      return NODES.textNode(text);
    }
    // Windows-1252 has five gaps, and ids that differ in those must stay apart.
    String western = new String(bytes, Charset.forName("windows-1252"));
    return new LegacyText(
        western.indexOf('\ufffd') < 0 ? western : new String(bytes, StandardCharsets.ISO_8859_1));
  }

  public static boolean wasNotUtf8(JsonNode value) {
    return value instanceof LegacyText;
  }

  private static final class LegacyText extends TextNode {
    private static final long serialVersionUID = 1L;

    LegacyText(String text) {
      super(text);
    }
  }

  /** Sixteen bytes, written as every program writes a UUID. */
  public static JsonNode ofUuid(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return NODES.textNode(new UUID(halves.getLong(), halves.getLong()).toString());
  }

  public static JsonNode ofNumbers(double[] numbers) {
    ArrayNode list = NODES.arrayNode(numbers.length);
    Arrays.stream(numbers).forEach(list::add);
    return list;
  }

  /** The double that a number stands for. */
  public static double number(JsonNode value) {
    return value.isFloat() ? widened(value.floatValue()) : value.doubleValue();
  }

  /** Adds any value as a cell: an id as its text, and otherwise a number or a time as it is. */
  public static void add(Cells cells, JsonNode value, boolean isId) {
    if (value.isLong() || value.isInt()) {
      cells.addWhole(value.longValue());
    } else if (!isId && value instanceof TimeNode time) {
      cells.addTime(time.millis());
    } else if (isId
        || !value.isFloatingPointNumber()
        || !addNumber(cells, value.doubleValue(), value.isFloat(), false)) {
      cells.add(text(value));
    }
  }

  /** Adds stored text as a cell if it is printable ASCII, as most is, and tells whether it was. */
  public static boolean addAscii(Cells cells, byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (bytes[at] < ' ' || bytes[at] == 0x7F) {
        return false;
      }
    }
    cells.add(bytes, from, to);
    return true;
  }

  /** The list of numbers, if the object is a dense or sparse MLlib vector; else the object. */
  public static JsonNode unwrapVector(ObjectNode object) {
    JsonNode values = object.path("values");
    if (!object.path("type").isIntegralNumber() || !values.isArray() || object.size() > 4) {
      return object;
    }
    if (object.path("type").asInt() == 1) {
      return values;
    }
    JsonNode indices = object.path("indices");
    int size = object.path("size").asInt(-1);
    if (size < 0 || size > 1 << 24 || indices.size() != values.size()) {
      return object;
    }
    ArrayNode dense =
        NODES.arrayNode(size).addAll(Collections.nCopies(size, NODES.numberNode(0.0)));
    for (int at = 0; at < indices.size(); at++) {
      int index = indices.get(at).asInt(-1);
      if (index < 0 || index >= size) {
        return object;
      }
      dense.set(index, values.get(at));
    }
    return dense;
  }

  /** Adds a number as a cell, and tells whether it could: ids and odd numbers need a node. */
  public static boolean addNumber(Cells cells, double number, boolean single, boolean isId) {
    if (number == Math.rint(number) && Math.abs(number) < (single ? 0x1p24 : 0x1p53)) {
      cells.addWhole((long) number);
    } else if (isId || !(Math.abs(number) <= Numbers.LARGEST)) {
      return false;
    } else {
      cells.addNumber(single ? widened((float) number) : number);
    }
    return true;
  }

  /** The double with the float's shortest digits: 0.1F is 0.1, and not 0.10000000149. */
  public static double widened(float number) {
    double size = Math.abs(number);
    for (double scale = 1; size < 1e7 && scale <= 1e15; scale *= 10) {
      double rounded = Math.rint(number * scale) / scale;
      if ((float) rounded == number) {
        return rounded;
      }
    }
    return Double.parseDouble(Float.toString(number));
  }

  /** A number of 16 bits. */
  public static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb(
                (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }
}
