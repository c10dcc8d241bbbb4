package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.table.BadRowException;
import java.util.Iterator;
import java.util.Set;

/** A term as the input states it, with its items still as ids. */
public record StatedTerm(
    boolean max, double coefficient, double cap, String[] items, double[] weights) {
  /** The last four are free for people's own use. Any other key is more likely a slip. */
  private static final Set<String> KEYS =
      Set.of("type", "coefficient", "cap", "items", "weights", "id", "name", "topic", "comment");

  static StatedTerm parse(JsonNode term) {
    if (!term.isObject()) {
      throw new BadRowException("the term " + Fields.show(term) + " is not an object");
    }
    for (Iterator<String> keys = term.fieldNames(); keys.hasNext(); ) {
      String key = keys.next();
      if (!KEYS.contains(key)) {
        throw new BadRowException(
            "a term has the key %s; its keys are type, coefficient, cap, items and weights"
                .formatted(BadRowException.quote(key)));
      }
    }
    JsonNode type = term.path("type");
    boolean max = type.asText().equalsIgnoreCase("max");
    if (!max && !Fields.isMissing(type) && !type.asText().equalsIgnoreCase("sum")) {
      throw new BadRowException("the type " + Fields.show(type) + " is neither sum nor max");
    }
    double cap = Fields.nonNegative(term, "cap", Double.POSITIVE_INFINITY);
    if (max && cap != Double.POSITIVE_INFINITY) {
      throw new BadRowException("a max term has a cap, which only sum terms take");
    }
    String[] items = Fields.items(term.path("items"));
    double coefficient = Fields.nonNegative(term, "coefficient", 1);
    return new StatedTerm(
        max, coefficient, cap, items, weights(term.path("weights"), items, coefficient));
  }

  private static double[] weights(JsonNode stated, String[] items, double coefficient) {
    boolean ones = Fields.isMissing(stated);
    if (!ones && Fields.list(stated, "weights").size() != items.length) {
      throw new BadRowException(
          "a term has %d items but %d weights".formatted(items.length, stated.size()));
    }
    double[] weights = new double[items.length];
    for (int at = 0; at < weights.length; at++) {
      weights[at] = ones ? 1 : Fields.nonNegative(stated.get(at), "weight");
      if (weights[at] * coefficient > Fields.LARGEST) {
        throw new BadRowException("a weight times its coefficient is above the limit of 1e90");
      }
    }
    return weights;
  }

  /** As in: a max over 2 items, such as "a". */
  String describe() {
    return "a %s over %d items%s"
        .formatted(
            max ? "max" : "sum",
            items.length,
            items.length == 0 ? "" : ", such as " + quote(items[0]));
  }

  void write(Packer out, IdTable ids) {
    PackedTerms.writeStart(out, max, coefficient, cap, items.length);
    for (int at = 0; at < items.length; at++) {
      out.count(ids.add(items[at]));
      out.number(weights[at]);
    }
  }
}
