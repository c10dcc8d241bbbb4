package io.shortlist.spark.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What charts.js needs to draw lines over a shared x axis. NaN is a missing point. */
final class Chart {
  /** How a line is drawn. */
  enum Stroke {
    SOLID,
    /** With a dot at each point. */
    MARKED,
    /** Filled down to the axis. */
    AREA,
    DASHED,
    DOTTED
  }

  /** The colour of reference lines. Other colours count from 0. */
  static final int NEUTRAL = -1;

  private final ObjectNode chart = JsonNodeFactory.instance.objectNode();
  private final ArrayNode lines = chart.putArray("lines");
  private final int points;

  /** The x values are whole numbers, ascending. */
  Chart(String xLabel, double[] x, String yLabel) {
    chart.put("xLabel", xLabel).put("yLabel", yLabel);
    Arrays.stream(x).mapToLong(Math::round).forEach(chart.putArray("x")::add);
    points = x.length;
  }

  /** A chart whose x values are these names, evenly spaced. */
  static Chart named(String xLabel, List<String> names, String yLabel) {
    Chart chart =
        new Chart(xLabel, IntStream.range(0, names.size()).asDoubleStream().toArray(), yLabel);
    names.forEach(chart.chart.putArray("xNames")::add);
    return chart;
  }

  /** Lets bands reach below 0. */
  Chart signed() {
    chart.put("signed", true);
    return this;
  }

  /** Spreads out the first few x values of a long axis, where most happens. */
  Chart logarithmic() {
    JsonNode x = chart.path("x");
    chart.put(
        "logarithmic",
        x.path(0).asLong() > 0 && x.path(points - 1).asLong() > 30 * x.path(0).asLong());
    return this;
  }

  Chart line(String label, int colour, Stroke stroke, double[] y) {
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      add(label, colour, stroke, y);
    }
    return this;
  }

  /** A line inside a band that reaches {@code spread} to either side. */
  Chart band(String label, int colour, double[] y, double[] spread) {
    fill(add(label, colour, Stroke.SOLID, y).putArray("spread"), spread);
    return this;
  }

  /** A horizontal reference line. */
  Chart level(String label, int colour, Stroke stroke, double level) {
    double[] y = new double[points];
    Arrays.fill(y, level);
    return line(label, colour, stroke, y);
  }

  private ObjectNode add(String label, int colour, Stroke stroke, double[] y) {
    ObjectNode line = lines.addObject().put("label", label).put("colour", colour);
    line.put("stroke", stroke.name().toLowerCase(Locale.ROOT));
    fill(line.putArray("y"), y);
    return line;
  }

  private static void fill(ArrayNode array, double[] numbers) {
    for (double number : numbers) {
      if (Double.isFinite(number)) {
        array.add(number);
      } else {
        array.addNull();
      }
    }
  }

  String json() {
    return chart.toString();
  }
}
