package io.shortlist.prep.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.layout.LayoutDetector;
import io.shortlist.prep.layout.TextSample;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.ReadOptions.Format;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.text.Lines;
import io.shortlist.prep.text.TextDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** The rows of a text file that start within a range of its bytes. */
public abstract class TextCursor implements Cursor {
  final Lines lines;
  final TextDecoder decoder;
  private final Layout layout;
  private long end;
  private boolean fenced;

  TextCursor(Lines lines, TextDecoder decoder, Layout layout) {
    this.lines = lines;
    this.decoder = decoder;
    this.layout = layout;
  }

  /** Recognizes the file's layout, and stands before the first line at or after {@code start}. */
  public static TextCursor open(
      Configuration conf, DataFile file, long start, long end, TableKind shape, ReadOptions options)
      throws IOException {
    TextSample head = TextSample.of(conf, file, options.encoding);
    boolean json = isJson(file, head.lines(), shape, options.format);
    Layout layout =
        json
            ? JsonCursor.layout(file.name(), head, shape)
            : LayoutDetector.layout(file.name(), head, shape, options);
    TextDecoder decoder = new TextDecoder(head.isMarked() || options.encoding != null);
    Lines lines = file.lines(conf, options.encoding, Math.max(0, start - 1));
    try {
      if (start > 0) {
        lines.skipPartial();
      }
    } catch (IOException | RuntimeException e) {
      lines.close();
      throw e;
    }
    TextCursor cursor =
        json ? new JsonCursor(lines, decoder, layout) : new DelimitedCursor(lines, decoder, layout);
    cursor.end = end;
    cursor.fenced = head.isFenced();
    return cursor;
  }

  private static boolean isJson(DataFile file, List<String> lines, TableKind shape, Format format) {
    String first = lines.isEmpty() ? "" : lines.get(0).strip();
    boolean open = format == Format.AUTO || format == Format.JSONL;
    if (open && first.matches("(?s)\\[\\s*(\\{.*)?|\\{")) {
      throw new BadInputException(
          file.name()
              + " is one JSON value, but JSON Lines has an object on each line."
              + " Convert it, for example with jq -c '.[]'.");
    }
    boolean json = lines.stream().limit(3).anyMatch(line -> line.matches("(?s)\\s*\\{\\s*\".*"));
    if (shape == TableKind.DOCUMENTS && !json && !lines.isEmpty() && !first.startsWith("{")) {
      throw new BadInputException(
          "%s is neither JSON Lines nor Parquet: it starts with %s. If it is a log, pass it as --log."
              .formatted(file.name(), BadRowException.quote(first)));
    }
    return shape == TableKind.DOCUMENTS || format == Format.JSONL || (open && json);
  }

  /** Reads the current line, and tells whether it is a row. */
  abstract boolean accept() throws IOException;

  @Override
  public final boolean next() throws IOException {
    while (lines.offset() < end) {
      boolean isData = lines.offset() >= layout.dataOffset();
      if (!lines.next()) {
        break;
      }
      if (isData && !(fenced && raw().equals("```")) && accept()) {
        return true;
      }
    }
    return false;
  }

  /** The byte at which the next row starts. */
  public long offset() {
    return lines.offset();
  }

  public long linesRead() {
    return lines.count();
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public long line() {
    return lines.number();
  }

  @Override
  public String raw() {
    try {
      return decoder.decode(lines.bytes, lines.start, lines.end);
    } catch (BadRowException e) {
      return new String(lines.bytes, lines.start, lines.end - lines.start, UTF_8);
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (layout.skipped() > 0) {
      notes.add(
          "passed over %d %s of title or comment above the data."
              .formatted(layout.skipped(), layout.skipped() == 1 ? "line" : "lines"));
    }
    if (decoder.fellBack()) {
      notes.add("text that is not UTF-8 was read as Windows-1252; --encoding names another.");
    }
    return notes;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
