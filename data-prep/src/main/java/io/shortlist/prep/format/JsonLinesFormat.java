package io.shortlist.prep.format;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.ReadOptions;
import java.io.IOException;
import java.util.List;

/**
 * An object on each line, in JSON or as Python prints it. The columns are the keys met in the first
 * lines.
 */
public final class JsonLinesFormat implements FileFormat {
  @Override
  public String name() {
    return "JSON Lines";
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean fits(FileProbe file) throws IOException {
    ReadOptions.Format stated = file.options.format;
    if (!List.of(ReadOptions.Format.AUTO, ReadOptions.Format.JSONL, ReadOptions.Format.MATRIX)
        .contains(stated)) {
      return false;
    }
    List<String> lines = file.sample().lines().limit(3).toList();
    String first = lines.isEmpty() ? "{}" : lines.get(0).strip();
    if (first.matches("(?s)\\[\\s*(\\{.*)?|\\{")) {
      throw new BadInputException(
          file.file.name()
              + " is one JSON value, but JSON Lines has an object on each line. Convert it, for example with jq -c '.[]'.");
    }
    return stated == ReadOptions.Format.JSONL
        || (file.kind.isNested() && first.startsWith("{"))
        || lines.stream()
            .anyMatch(line -> PythonLiterals.isDict(line) || line.matches("(?s)\\s*\\{\\s*\".*"));
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    TextSample sample = file.sample();
    JsonShape shape = new JsonShape();
    for (String line : sample.lines().toList()) {
      try {
        shape.add(JsonCursor.parse(line));
        if (file.kind.isNested()) {
          break;
        }
      } catch (BadRowException e) {
        continue; // It is reported with its line when it is read as a row.
      }
    }
    List<TextSample.Row> comments =
        sample.startsWithObject()
            ? List.of()
            : sample.rows(Delimiter.COLONS, Integer.MAX_VALUE).stream()
                .takeWhile(TextSample.Row::isComment)
                .toList();
    long offset = comments.isEmpty() ? 0 : comments.get(comments.size() - 1).end();
    return new JsonCursor(
        new LineRange(file, start, end, offset, comments.size()), file, shape.schema());
  }
}
