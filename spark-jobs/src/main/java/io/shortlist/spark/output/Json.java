package io.shortlist.spark.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalDouble;

/** The JSON of summaries and reports. */
public final class Json {
  public static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** Sets the number, or null where JSON has no way to write it. */
  public static void put(ObjectNode node, String key, double number) {
    node.put(key, Double.isFinite(number) ? Double.valueOf(number) : null);
  }

  public static void put(ObjectNode node, String key, OptionalDouble number) {
    put(node, key, number.orElse(Double.NaN));
  }
}
