package io.shortlist.prep.format;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Rows of JSON Lines. A key that a row lacks is a missing node. */
final class JsonCursor extends RecordCursor implements TextCursor {
  private final LineRange range;
  private final Set<String> harmlessKeys;
  private @Nullable JsonNode row;

  JsonCursor(LineRange range, FileProbe file, StructType schema) {
    super(file, schema);
    this.range = range;
    harmlessKeys = new HashSet<>(layout().names());
  }

  static JsonNode parse(String line) {
    JsonNode node =
        PythonLiterals.isDict(line)
            ? Values.parse(PythonLiterals.asJson(line), "line, a Python dictionary,")
            : Values.parse(line, "line");
    if (!node.isObject()) {
      throw new BadRowException("the line is not a JSON object");
    }
    return node;
  }

  @Override
  public LineRange range() {
    return range;
  }

  @Override
  protected boolean advance() throws IOException {
    row = null;
    while (range.next()) {
      if (!range.lines.isBlank()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public JsonNode document() {
    return parse(range.text());
  }

  @Override
  protected JsonNode read(int index) {
    if (row == null) {
      JsonNode parsed = document();
      parsed.fieldNames().forEachRemaining(this::checkKey);
      row = parsed;
    }
    return row.path(layout().field(index).name());
  }

  private void checkKey(String key) {
    if (!harmlessKeys.contains(key)) {
      if (ColumnRole.SCORE.matches(key)
          && ColumnRole.SCORE.candidates(layout().names()).isEmpty()) {
        throw new BadRowException(
            "this row has a %s, but the first rows have none. Give the first row one too"
                .formatted(quote(key)));
      }
      harmlessKeys.add(key);
    }
  }

  @Override
  protected String rowText() {
    return range.raw();
  }

  @Override
  protected long position() {
    return range.lines.number();
  }

  @Override
  protected boolean mayLackKey(Column column) {
    return true;
  }

  @Override
  public List<String> notes() {
    return range.notes();
  }
}
