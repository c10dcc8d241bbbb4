package io.shortlist.prep.format;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A matrix as SciPy and MATLAB exchange it. Its rows are requests and its columns items, from 1.
 */
public final class MatrixMarketFormat implements FileFormat {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)%+MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|pattern)\\s+(general|symmetric)\\s*");

  @Override
  public String name() {
    return "Matrix Market";
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean isSplittable() {
    return false; // Its entries are counted against its size line.
  }

  @Override
  public boolean fits(FileProbe file) throws IOException {
    return file.sample().firstLine().matches("(?is)%+MatrixMarket.*");
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    Matcher banner = BANNER.matcher(file.sample().firstLine());
    if (!banner.matches()) {
      throw new BadInputException(
          "%s is a Matrix Market file of the kind %s. Save it as a real, general matrix."
              .formatted(file.file.name(), quote(file.sample().firstLine())));
    }
    List<String> names =
        file.kind == TableKind.EDGES
            ? List.of("source", "target", "probability")
            : List.of("request", "item", "score");
    boolean pattern = banner.group(2).equalsIgnoreCase("pattern");
    return new Entries(
        new LineRange(file, start, end, 0, 0),
        file,
        Schemas.of(
            names.subList(0, pattern ? 2 : 3),
            at -> at < 2 ? DataTypes.StringType : DataTypes.DoubleType),
        banner.group(1).equalsIgnoreCase("array"),
        banner.group(3).equalsIgnoreCase("symmetric"));
  }

  /** The entries, each followed by its mirror image if the matrix is symmetric. */
  private static final class Entries extends RecordCursor implements TextCursor {
    private final LineRange range;
    private final boolean dense;
    private final boolean symmetric;
    private long[] size = {};
    private long entries;
    private long row;
    private long column = 1;
    private String[] entry = {};
    private boolean mirrored = true;

    Entries(LineRange range, FileProbe file, StructType schema, boolean dense, boolean symmetric) {
      super(file, schema);
      this.range = range;
      this.dense = dense;
      this.symmetric = symmetric;
    }

    @Override
    public LineRange range() {
      return range;
    }

    @Override
    protected boolean advance() throws IOException {
      if (!mirrored) {
        mirrored = true;
        return true;
      }
      while (range.next()) {
        String line = range.raw().strip();
        if (line.isEmpty() || line.startsWith("%")) {
          continue;
        } else if (size.length == 0) {
          readSize(line);
          continue;
        }
        entries++;
        entry = (dense ? nextPlace() + line : line).split("\\s+");
        mirrored = !symmetric || entry.length < 2 || entry[0].equals(entry[1]);
        return true;
      }
      long stated =
          size.length == 0
              ? 0
              : !dense ? size[2] : symmetric ? size[0] * (size[0] + 1) / 2 : size[0] * size[1];
      if (entries != stated) {
        throw layout()
            .refuse(
                "has %d entries, but its size line says %d. Copy or export it again."
                    .formatted(entries, stated));
      }
      return false;
    }

    private void readSize(String line) {
      if (!line.matches("\\d{1,18}(\\s+\\d{1,18}){" + (dense ? 1 : 2) + "}")) {
        throw new BadRowException(
            "the size line " + quote(line) + " does not count rows, columns and entries");
      }
      size = Stream.of(line.split("\\s+")).mapToLong(Long::parseLong).toArray();
    }

    /** A dense matrix comes column by column; a symmetric one from the diagonal down. */
    private String nextPlace() {
      if (++row > size[0]) {
        column++;
        row = symmetric ? column : 1;
      }
      return row + " " + column + " ";
    }

    @Override
    protected JsonNode read(int index) {
      if (entry.length != layout().width()) {
        throw new BadRowException(
            "the entry has %d numbers, and not %d".formatted(entry.length, layout().width()));
      }
      if (index == 2 && entry[2].matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        return Values.NODES.numberNode(Double.parseDouble(entry[2]));
      }
      return Values.NODES.textNode(entry[index < 2 && symmetric && mirrored ? 1 - index : index]);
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
    public List<String> notes() {
      return List.of("a Matrix Market file: its rows and its columns are numbered from 1.");
    }
  }
}
