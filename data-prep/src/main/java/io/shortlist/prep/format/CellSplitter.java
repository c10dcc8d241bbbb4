package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.prep.files.Lines;
import io.shortlist.prep.files.TextDecoder;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Delimiter;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a row into cells. Quoting follows RFC 4180; Spark's backslash before a quote is understood
 * too. Spaces around a cell are dropped, and those inside quotes are kept. Files separated by "::"
 * have no quoting.
 *
 * <p>CSV libraries make a string of every cell and hide byte offsets. This works on bytes, so a
 * large file can be read in splits with no allocation for a row. The benchmark part "splitter"
 * finds it 2.5 times as fast as univocity, the parser that Spark uses.
 */
public final class CellSplitter {
  private static final int LONGEST_QUOTED_CELL = 1 << 20;
  private static final int NOT_QUOTED = -1;

  private final Lines lines;
  private final Delimiter delimiter;
  private final TextDecoder decoder;

  /** The cells that could not be decoded, and why the last one could not. */
  private final BitSet spoiled = new BitSet();

  private @Nullable BadRowException lastFault;

  /** Whether a quote that its line does not close is text. */
  private boolean withinLine;

  public CellSplitter(Lines lines, Delimiter delimiter, TextDecoder decoder) {
    this.lines = lines;
    this.delimiter = delimiter;
    this.decoder = decoder;
  }

  /** Splits the current line, taking in further lines while a quote is open. */
  public void split(Cells cells) throws IOException {
    cells.clear();
    spoiled.clear();
    if (delimiter.length == 1 && delimiter != Delimiter.SPACE && splitSimply(cells)) {
      return;
    }
    cells.clear();
    // Positions count from the row's start, because taking in a line may move the row.
    int at = skipPadding(0);
    while (true) {
      int after = NOT_QUOTED;
      if (at < length() && byteAt(at) == '"' && delimiter != Delimiter.COLONS) {
        after = quoted(at, cells);
      }
      at = after == NOT_QUOTED ? plain(at, cells) : after;
      if (at == length()) {
        return;
      }
      at = skipPadding(at + delimiter.length);
    }
  }

  /** Gives back the further lines of the row that was just split, and splits its first alone. */
  void splitFirstLine(Cells cells) throws IOException {
    lines.retract();
    withinLine = true;
    try {
      split(cells);
    } finally {
      withinLine = false;
    }
  }

  /** Throws if the text of one of these cells, or with null of any, could not be decoded. */
  public void checkDecoded(@Nullable BitSet cells) {
    if (lastFault != null && !spoiled.isEmpty() && (cells == null || spoiled.intersects(cells))) {
      throw lastFault;
    }
  }

  /** Splits a line of ASCII without quotes or padding, as most are. Tells whether it was one. */
  private boolean splitSimply(Cells cells) {
    byte[] bytes = lines.bytes;
    byte separator = delimiter.first;
    int limit = lines.end;
    int start = lines.start;
    for (int at = start; at < limit; at++) {
      byte next = bytes[at];
      if (next == separator) {
        cells.add(bytes, start, at);
        start = at + 1;
      } else if (next <= '"'
          && (next != ' ' || at == start || at + 1 == limit || bytes[at + 1] == separator)) {
        return false;
      }
    }
    cells.add(bytes, start, limit);
    return true;
  }

  private String decoded(int from, int to, Cells cells) {
    try {
      return decoder.decode(lines.bytes, from, to);
    } catch (BadRowException e) {
      spoiled.set(cells.count());
      lastFault = e;
      return new String(lines.bytes, from, to - from, UTF_8).replace('\0', '\ufffd');
    }
  }

  private int plain(int from, Cells cells) {
    byte[] bytes = lines.bytes;
    int start = lines.start + from;
    int limit = lines.end;
    byte first = delimiter.first;
    byte other = delimiter == Delimiter.SPACE ? (byte) '\t' : first;
    int bits = 0;
    int stop = start;
    for (; stop < limit; stop++) {
      byte next = bytes[stop];
      if ((next == first || next == other) && isDelimiter(stop - lines.start)) {
        break;
      }
      bits |= next | (next - 1); // negative for NUL, and for anything past ASCII
    }
    int end = stop;
    while (end > start && (bytes[end - 1] == ' ' || bytes[end - 1] == '\t')) {
      end--;
    }
    if (bits < 0) {
      cells.add(TextDecoder.trimmed(decoded(start, end, cells)));
    } else {
      cells.add(bytes, start, end);
    }
    return stop - lines.start;
  }

  /** Adds the cell that opens with a quote and returns where it stops, or NOT_QUOTED. */
  private int quoted(int open, Cells cells) throws IOException {
    int close = closingQuote(open, '"');
    String escaped = "\"\"";
    if (!endsCell(close) && contains(open, close < 0 ? length() : close, (byte) '\\')) {
      int other = closingQuote(open, '\\');
      if (endsCell(other) && !contains(other, length(), (byte) '\n')) {
        close = other;
        escaped = "\\\"";
      }
    }
    if (endsCell(close)) {
      String text = decoded(lines.start + open + 1, lines.start + close, cells);
      cells.add(text.replace(escaped, "\""));
      return delimiter == Delimiter.SPACE ? close + 1 : skipPadding(close + 1);
    }
    boolean oneLine = lines.count() == lines.number();
    if (withinLine || (close >= 0 && oneLine && !contains(open, close, delimiter.first))) {
      return NOT_QUOTED; // as in: "Weird Al" Yankovic
    }
    lines.retract();
    throw new BadRowException(
        "a quote opens a cell and does not close it. Write a quote inside a cell as \"\"");
  }

  private int closingQuote(int open, char escape) throws IOException {
    for (int at = open + 1; at - open < LONGEST_QUOTED_CELL; at++) {
      if (at >= length() && (withinLine || !lines.extend())) {
        break;
      }
      if (byteAt(at) == escape && at + 1 < length() && byteAt(at + 1) == '"') {
        at++;
      } else if (byteAt(at) == '"') {
        return at;
      }
    }
    return -1;
  }

  private boolean endsCell(int close) {
    if (close < 0) {
      return false;
    }
    int next = delimiter == Delimiter.SPACE ? close + 1 : skipPadding(close + 1);
    return next == length() || isDelimiter(next);
  }

  private boolean isDelimiter(int at) {
    return switch (delimiter) {
      case COLONS -> byteAt(at) == ':' && at + 1 < length() && byteAt(at + 1) == ':';
      case SPACE -> byteAt(at) == ' ' || byteAt(at) == '\t';
      case NONE -> false;
      default -> byteAt(at) == delimiter.first;
    };
  }

  private int skipPadding(int from) {
    int at = from;
    while (at < length()
        && (byteAt(at) == ' ' || (byteAt(at) == '\t' && delimiter != Delimiter.TAB))) {
      at++;
    }
    return at;
  }

  private boolean contains(int from, int to, byte wanted) {
    for (int at = from; at < to; at++) {
      if (byteAt(at) == wanted) {
        return true;
      }
    }
    return false;
  }

  private int length() {
    return lines.end - lines.start;
  }

  private byte byteAt(int at) {
    return lines.bytes[lines.start + at];
  }
}
