package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import io.shortlist.prep.table.VectorText;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.StructType;

/**
 * The text of word2vec, GloVe and fastText: on each line an id and then its numbers, without any
 * quoting. A first line may count the vectors and their length.
 */
public final class WordVectorsFormat implements FileFormat {
  private static final Pattern COUNTS = Pattern.compile("\ufeff?\\d+ \\d+\\s*");

  @Override
  public String name() {
    return "word2vec text";
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean fits(FileProbe file) throws IOException {
    if (file.kind != TableKind.VECTORS
        || file.options.delimiter != null
        || file.options.header != null) {
      return false;
    }
    List<String> lines = file.sample().lines().limit(2).toList();
    boolean counted = lines.size() == 2 && COUNTS.matcher(lines.get(0)).matches();
    if (counted
        && lines.get(1).matches("(?s)\\S+ .*[\ufffd\\x00-\\x08].*")
        && !lines.get(1).matches("(?s).* [-\\d.e]+\\s*")) {
      throw new BadInputException(
          file.file.name()
              + " is in word2vec's binary format. Save it as text, with binary=False.");
    }
    String[] parts = lines.isEmpty() ? new String[0] : lines.get(counted ? 1 : 0).split("[ \t]", 2);
    if (parts.length < 2
        || parts[1].contains("\t")
        || parts[1].contains("[")
        || !VectorText.isVector(parts[1])) {
      return false;
    }
    boolean tabbed = lines.get(counted ? 1 : 0).contains("\t");
    boolean startsWithId = !VectorText.isNumber(parts[0]) || parts[0].matches("\\d+");
    return counted
        || (startsWithId && parts[1].contains(".") && (tabbed || !parts[1].matches(".*[,;|].*")));
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    List<String> lines = file.sample().lines().limit(2).toList();
    boolean counted = COUNTS.matcher(lines.get(0)).matches();
    int dimensions = VectorText.parse(lines.get(counted ? 1 : 0).split("[ \t]", 2)[1]).length;
    return new Vectors(file, new LineRange(file, start, end, counted ? 1 : 0, 0), dimensions);
  }

  private static final class Vectors extends RecordCursor implements TextCursor {
    private final LineRange range;
    private final int dimensions;

    Vectors(FileProbe file, LineRange range, int dimensions) {
      super(file, StructType.fromDDL("id string, vector array<double>"));
      this.range = range;
      this.dimensions = dimensions;
    }

    @Override
    public LineRange range() {
      return range;
    }

    @Override
    protected boolean advance() throws IOException {
      while (range.next()) {
        if (!range.lines.isBlank()) {
          return true;
        }
      }
      return false;
    }

    @Override
    protected JsonNode read(int field) {
      String line = range.text();
      int end = endOfId(line);
      return field == 0
          ? Values.NODES.textNode(line.substring(0, end))
          : Values.ofNumbers(VectorText.parse(line.substring(end)));
    }

    /** A few of GloVe's words hold spaces. */
    private int endOfId(String line) {
      if (line.indexOf('\t') >= 0) {
        return line.indexOf('\t');
      }
      String[] words = line.split(" ");
      int end = words[0].length();
      for (int at = 1; at < words.length - dimensions && !VectorText.isNumber(words[at]); at++) {
        end += 1 + words[at].length();
      }
      return end;
    }

    @Override
    protected long position() {
      return range.lines.number();
    }

    @Override
    protected String rowText() {
      return range.raw();
    }

    @Override
    public List<String> notes() {
      return range.notes();
    }
  }
}
