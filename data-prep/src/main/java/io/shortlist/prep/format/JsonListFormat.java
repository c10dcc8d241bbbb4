package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;

/** A file of items that is one list of ids, in JSON or as Python prints it. */
public final class JsonListFormat implements FileFormat {
  private static final Pattern START =
      Pattern.compile("\\s*\\[\\s*(u?[\"']|\\d+\\s*(,|]\\s*$)|]\\s*$)");

  @Override
  public String name() {
    return "a JSON list";
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean fits(FileProbe file) throws IOException {
    return file.kind == TableKind.ITEMS
        && START
            .matcher(file.sample().lines().limit(2).collect(Collectors.joining("\n")))
            .lookingAt();
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    StringBuilder text = new StringBuilder();
    try (LineRange range = new LineRange(file, start, end, 0, 0)) {
      while (range.next()) {
        text.append(range.text()).append('\n');
      }
      String list = text.toString();
      return new Ids(
          file,
          Values.parse(
              list.matches("(?s)\\s*\\[\\s*u?'.*") ? PythonLiterals.asJson(list) : list, "list"));
    } catch (BadRowException e) {
      throw new BadInputException(
          "%s starts as a list of ids, but %s. Write one id on each line."
              .formatted(file.file.name(), e.reasonInSideFile()),
          e);
    }
  }

  private static final class Ids extends RecordCursor {
    private final JsonNode ids;
    private int passed;

    Ids(FileProbe file, JsonNode ids) {
      super(file, StructType.fromDDL("item string"));
      this.ids = ids;
    }

    @Override
    protected boolean advance() {
      return ++passed <= ids.size();
    }

    @Override
    protected JsonNode read(int field) {
      return ids.get(passed - 1);
    }

    @Override
    protected long position() {
      return passed;
    }

    @Override
    public void close() {
      // The file is closed already.
    }
  }
}
