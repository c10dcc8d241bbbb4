package io.shortlist.prep.format.text;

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
import io.shortlist.prep.cell.Values;
import io.shortlist.prep.layout.TextSample;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.text.Lines;
import io.shortlist.prep.text.TextDecoder;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Rows of JSON Lines. The columns are the keys met in the head of the file. */
final class JsonCursor extends TextCursor {
  private static final int DEEPEST_NESTING = 64;
  private static final ObjectReader READER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST_NESTING).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .reader();

  private final Cells cells = new Cells();
  private final JsonNode[] values;
  private final Set<String> harmlessKeys;

  JsonCursor(Lines lines, TextDecoder decoder, Layout layout) {
    super(lines, decoder, layout);
    values = new JsonNode[layout.width()];
    harmlessKeys = new LinkedHashSet<>(layout.names());
  }

  static Layout layout(String file, TextSample head, TableKind shape) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    List<String> lines = shape == TableKind.DOCUMENTS ? List.of() : head.lines();
    for (String line : lines) {
      try {
        parse(line).fieldNames().forEachRemaining(keys::add);
      } catch (BadRowException e) {
        continue; // It is reported with its line when it is read as a row.
      }
    }
    List<TextSample.Row> comments =
        head.startsWithObject()
            ? List.of()
            : head.rows(Delimiter.COLONS).stream().takeWhile(TextSample.Row::isComment).toList();
    long offset = comments.isEmpty() ? 0 : comments.get(comments.size() - 1).end();
    return new Layout(
        file, null, List.copyOf(keys), keys.size(), List.of(), offset, comments.size());
  }

  private static JsonNode parse(String line) {
    JsonNode node;
    try {
      node = READER.readTree(line);
    } catch (StreamConstraintsException e) {
      throw new BadRowException(
          "the JSON is nested deeper than the limit of 64 levels, or has an overlong value");
    } catch (JsonProcessingException e) {
      throw new BadRowException(
          "the line is not valid JSON (%s)"
              .formatted(e.getOriginalMessage().split(": | \\(|\\R", 2)[0]));
    }
    if (!node.isObject()) {
      throw new BadRowException("the line is not a JSON object");
    }
    return node;
  }

  @Override
  boolean accept() {
    return !lines.isBlank();
  }

  @Override
  public JsonNode document() {
    return parse(decoder.decode(lines.bytes, lines.start, lines.end));
  }

  @Override
  public Cells cells() {
    JsonNode document = document();
    document.fieldNames().forEachRemaining(this::checkKey);
    cells.clear();
    for (int column = 0; column < values.length; column++) {
      values[column] = document.path(layout().names().get(column));
      cells.add(Values.text(values[column]));
    }
    return cells;
  }

  private void checkKey(String key) {
    if (!harmlessKeys.contains(key)) {
      if (ColumnRole.SCORE.matches(key)
          && ColumnRole.SCORE.candidates(layout().names()).isEmpty()) {
        throw new BadRowException(
            "this row has a %s, but the first rows have none. Give the first row one too"
                .formatted(BadRowException.quote(key)));
      }
      harmlessKeys.add(key);
    }
  }

  @Override
  public boolean lacks(int column) {
    return values[column].isMissingNode();
  }

  @Override
  public boolean isId(int column) {
    return Values.isId(values[column]);
  }
}
