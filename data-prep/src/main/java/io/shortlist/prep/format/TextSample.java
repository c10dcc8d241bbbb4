package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.files.Lines;
import io.shortlist.prep.files.RuleLines;
import io.shortlist.prep.files.TextDecoder;
import io.shortlist.prep.files.TextStreams;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Delimiter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The first lines of a text file, from which its layout is recognized. */
public final class TextSample {
  private static final int MOST_LINES = 1000;
  private static final int ENOUGH_BYTES = 1 << 18;
  private static final Pattern COMMENT =
      Pattern.compile("(?s)\\s*(([#%]+|//)(\\s.*)?|%%.*|```\\w*|\"?sep=.\"?)");

  /** A row that is not blank, with the offset in the file of the line after it. */
  public record Row(
      List<String> cells, int width, String text, long end, boolean afterBlank, boolean isComment) {

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final byte[] bytes;
  private final List<Long> offsets;
  private final boolean marked;

  private TextSample(byte[] bytes, List<Long> offsets, boolean marked) {
    this.bytes = bytes;
    this.offsets = offsets;
    this.marked = marked;
  }

  public static TextSample of(Configuration conf, DataFile file, @Nullable String encoding)
      throws IOException {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    List<Long> offsets = new ArrayList<>(List.of(0L));
    boolean marked = false;
    try (Lines lines = TextStreams.lines(conf, file, encoding, 0)) {
      try {
        while (offsets.size() <= MOST_LINES && sample.size() < ENOUGH_BYTES && lines.next()) {
          marked |= offsets.size() == 1 && lines.start > 0;
          sample.write(lines.bytes, lines.start, lines.end - lines.start);
          sample.write('\n');
          offsets.add(lines.offset());
        }
      } catch (BadRowException e) {
        throw new BadInputException(
            "%s, line %d: %s.".formatted(file.name(), lines.number(), e.reason()), e);
      }
    }
    if (sample.toString(ISO_8859_1).lines().limit(2).anyMatch(line -> line.contains("\0\0"))) {
      throw new BadInputException(
          file.name()
              + " is neither text nor Parquet, ORC or Avro. Export it as CSV, or name its --encoding if it is"
              + " text.");
    }
    return new TextSample(sample.toByteArray(), offsets, marked);
  }

  /** Whether the file starts with a byte-order mark, which rules out Windows-1252. */
  public boolean isMarked() {
    return marked;
  }

  /** Whether the text was copied with the fence around a block of Markdown. */
  public boolean isFenced() {
    return new String(bytes, 0, Math.min(bytes.length, 3), UTF_8).equals("```");
  }

  public boolean startsWithObject() {
    return bytes.length > 0 && bytes[0] == '{';
  }

  /** The lines that are neither blank nor comments. */
  public Stream<String> lines() {
    return new String(bytes, UTF_8).lines().filter(line -> !line.isBlank() && !isComment(line));
  }

  public String firstLine() {
    return new String(bytes, 0, Math.min(bytes.length, 200), UTF_8).lines().findFirst().orElse("");
  }

  private static boolean isComment(String line) {
    return !line.isEmpty()
        && " \t#%/`\"s".indexOf(line.charAt(0)) >= 0
        && COMMENT.matcher(line).matches();
  }

  /** The delimiter that a first line such as "sep=;" declares for Excel. */
  public @Nullable Delimiter declaredDelimiter() {
    String first = new String(bytes, 0, Math.min(bytes.length, 8), UTF_8).replace("\"", "");
    for (Delimiter delimiter : Delimiter.values()) {
      if (first.startsWith("sep=" + delimiter.symbol + "\n")) {
        return delimiter;
      }
    }
    return null;
  }

  /** The first rows under one delimiter. A row that cannot be split counts as one cell. */
  public List<Row> rows(Delimiter delimiter, int most) {
    try {
      return split(delimiter, most);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Row> split(Delimiter delimiter, int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    Lines lines = new Lines(bytes);
    CellSplitter splitter = new CellSplitter(lines, delimiter, new TextDecoder(false));
    Cells cells = new Cells();
    boolean afterBlank = false;
    while (rows.size() < most && lines.next()) {
      String text = new String(lines.bytes, lines.start, lines.end - lines.start, UTF_8);
      try {
        splitter.split(cells);
      } catch (BadRowException e) {
        cells.clear();
        cells.add(text);
      }
      if (RuleLines.isRule(lines)) {
        continue;
      } else if (cells.width() > 0) {
        long end = offsets.get((int) lines.count());
        rows.add(new Row(cells.texts(), cells.width(), text, end, afterBlank, isComment(text)));
      }
      afterBlank = cells.width() == 0;
    }
    return rows;
  }
}
