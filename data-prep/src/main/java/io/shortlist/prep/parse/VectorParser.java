package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;
import static io.shortlist.prep.table.Layout.ABSENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.columns.VectorColumns;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Choices;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Times;
import io.shortlist.prep.table.Values;
import io.shortlist.prep.table.VectorText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** A vector in each row, and perhaps its id, weight and time. */
final class VectorParser implements Reading.Parser {
  /** Keeps squares and their sums within what an objective can hold. */
  private static final double LARGEST = 1e40;

  private final EmbeddingReading reading;
  private final Cursor rows;
  private final Layout layout;
  private final SplitTally tally;
  private final Times times;
  private final VectorColumns columns;

  /** The column of each key of a {@link RequestHeader}. */
  private final Map<String, Integer> headerColumns = new HashMap<>();

  VectorParser(EmbeddingReading reading, Cursor rows, SplitTally tally) {
    this.reading = reading;
    this.rows = rows;
    this.tally = tally;
    layout = rows.layout();
    times = new Times(reading.options(), tally.dates);
    columns = VectorColumns.of(layout, reading.role(), reading.options(), row());
    RequestHeader.KEYS.forEach(key -> headerColumns.put(key, layout.names().indexOf(key)));
    headerColumns.put("id", columns.id());
    headerColumns.values().removeIf(column -> column == ABSENT);
    tally.form = columns.id() == ABSENT ? "vectors without ids" : "vectors with ids";
    tally.rowsAreRequests = columns.id() == ABSENT;
    tally.notes.add(columns.describe(layout));
  }

  /** The value in each column of the current row. */
  private IntFunction<JsonNode> row() {
    if (layout.delimiter() != null) {
      Cells cells = rows.cells();
      return at ->
          cells.isEmpty(at) ? Values.NODES.nullNode() : Values.NODES.textNode(cells.text(at));
    }
    JsonNode document = rows.document();
    return at -> {
      Column column = layout.field(at);
      String top = column.path().isEmpty() ? column.name() : layout.field(column.field()).name();
      return Values.at(document.path(top), column.path());
    };
  }

  @Override
  public void parse(Packer out, IdTable items) {
    IntFunction<JsonNode> row = row();
    ObjectNode stated = Values.NODES.objectNode();
    headerColumns.forEach((key, column) -> stated.set(key, row.apply(column)));
    if (columns.id() != ABSENT) {
      Fields.id(stated.path("id"), "id");
    }
    RequestHeader header = RequestHeader.parse(stated, rows.line(), times, reading.times(), tally);
    double[] vector = vector(row);
    if (vector.length == 0 || Arrays.stream(vector).anyMatch(x -> Math.abs(x) > LARGEST)) {
      throw new BadRowException("the vector is empty, or has a number above the limit of 1e40");
    } else if (reading.dimensions() > 0 && vector.length != reading.dimensions()) {
      throw new BadRowException(
          "the vector has %d numbers, but the items' have %d"
              .formatted(vector.length, reading.dimensions()));
    }
    if (header.write(out, reading.times(), tally)) {
      if (tally.firstRequest == null) {
        tally.firstRequest =
            "the first %s%s has %d numbers, from %s on."
                .formatted(
                    Choices.label(reading.role()),
                    header.id().isEmpty() ? "" : ", " + quote(header.id()) + ",",
                    vector.length,
                    vector[0]);
      }
      out.count(vector.length);
      Arrays.stream(vector).forEach(out::number);
    }
  }

  private double[] vector(IntFunction<JsonNode> row) {
    if (!columns.isWhole()) {
      return columns.vector().stream()
          .map(row::apply)
          .mapToDouble(VectorParser::dimension)
          .toArray();
    }
    JsonNode value = row.apply(columns.vector().get(0));
    return value.isTextual()
        ? VectorText.parse(value.asText())
        : Fields.numbers(
            value instanceof ObjectNode object ? Values.unwrapVector(object) : value,
            layout.field(columns.vector().get(0)).name());
  }

  /** No dimension runs into the thousands with separators, so a comma is decimal. */
  private static double dimension(JsonNode value) {
    return value.isTextual()
        ? VectorText.number(value.asText().replace(',', '.'))
        : Fields.number(value, "vector's entry");
  }
}
