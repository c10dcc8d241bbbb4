package io.shortlist.spark.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.spark.output.Json;

/** One page of each kind, from made-up results. */
final class Pages {
  /** Text that would be markup or a format specifier if it were not escaped. */
  static final String MARKUP = "</script><img src=x> \"Amélie\" & 100%s <!--";

  private Pages() {}

  static ObjectNode json(String singleQuoted) {
    try {
      return (ObjectNode) Json.MAPPER.readTree(singleQuoted.replace('\'', '"'));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Item i loses i / 1000 and serves {@code size} − i requests. Item 7 has markup for a title. */
  static String solve(int size) {
    ObjectNode summary =
        json(
            """
            {'command': 'solve', 'objectives': 50000, 'items': 90000, 'picks': 3, 'value': 11,
             'valueExact': true, 'upperBound': 11.0133, 'gap': 0.001207, 'popularValue': 10,
             'previousValue': 8.8, 'added': ['i3'], 'seconds': {'read': 1.5, 'solve': 2, 'total': 4}}""");
    summary.putArray("notes").add(MARKUP);
    ObjectNode details =
        json(
            """
            {'trace': [{'iteration': 1, 'relaxed': 9, 'value': null, 'bound': 14},
                       {'iteration': 2, 'relaxed': 11, 'value': 11, 'bound': 11.0133}]}""");
    ArrayNode catalog = details.putArray("catalog");
    for (int item = 0; item < size; item++) {
      catalog
          .addObject()
          .put("item", "i" + item)
          .put("title", item == 7 ? MARKUP : item == 8 ? null : "Title" + "x".repeat(item % 90))
          .put("requestsServed", size - item)
          .put("valueLost", item / 1000.0);
    }
    return Report.html(summary, details);
  }

  static String compare() {
    JsonNode summary =
        json(
            """
            {'command': 'compare', 'objectives': 10, 'items': 90, 'results': [
              {'algorithm': 'popular', 'size': 10, 'picks': 2, 'value': 3},
              {'algorithm': 'polished', 'size': 10, 'picks': 2, 'value': 4.8, 'upperBound': 4.9},
              {'algorithm': 'popular', 'size': 20, 'picks': 2, 'value': 4},
              {'algorithm': 'polished', 'size': 20, 'picks': 2, 'value': 5, 'upperBound': 5},
              {'algorithm': 'polished', 'size': 20, 'picks': 1, 'value': 2, 'upperBound': 2}]}""");
    return Report.html(summary, Json.object());
  }

  static String replay() {
    JsonNode summary =
        json(
            """
            {'command': 'replay', 'requests': 2, 'steps': 2, 'items': 9, 'runs': 5, 'results': [
              {'policy': 'oga', 'learningRate': 0.1, 'size': 3, 'picks': 1, 'meanReward': 4,
               'standardDeviation': 0.5, 'bestFixedValue': 5, 'bestFixedBound': 5.5, 'regret': 1}],
             'hindsight': [{'algorithm': 'popular', 'size': 3, 'picks': 1, 'value': 4.5}]}""");
    JsonNode details =
        json(
            """
            {'curves': [{'policy': 'oga', 'size': 3, 'picks': 1, 'requests': [1, 2],
                         'mean': [3, 4], 'deviation': [1, 0.5],
                         'changesAt': [1, 2], 'changes': [null, 2]}]}""");
    return Report.html(summary, details);
  }
}
