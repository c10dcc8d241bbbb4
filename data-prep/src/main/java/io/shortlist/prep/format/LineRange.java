package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.prep.files.Lines;
import io.shortlist.prep.files.TextDecoder;
import io.shortlist.prep.files.TextStreams;
import io.shortlist.prep.table.BadRowException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The lines of data in a text file that start within a range of its bytes. */
final class LineRange implements Closeable {
  final Lines lines;
  final TextDecoder decoder;
  private final long dataOffset;
  private final int skipped;
  private final long end;
  private final boolean fenced;

  /** Stands before the first line at or after {@code start}. */
  LineRange(FileProbe probe, long start, long end, long dataOffset, int skipped)
      throws IOException {
    this.dataOffset = dataOffset;
    this.skipped = skipped;
    this.end = end;
    fenced = probe.sample().isFenced();
    decoder = new TextDecoder(probe.sample().isMarked() || probe.options.encoding != null);
    lines =
        TextStreams.lines(probe.conf, probe.file, probe.options.encoding, Math.max(0, start - 1));
    try {
      if (start > 0) {
        lines.skipPartial();
      }
    } catch (IOException | RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  boolean next() throws IOException {
    while (lines.offset() < end) {
      boolean isData = lines.offset() >= dataOffset;
      if (!lines.next()) {
        break;
      }
      if (isData && !(fenced && raw().equals("```"))) {
        return true;
      }
    }
    return false;
  }

  String text() {
    return decoder.decode(lines.bytes, lines.start, lines.end);
  }

  String raw() {
    try {
      return text();
    } catch (BadRowException e) {
      return new String(lines.bytes, lines.start, lines.end - lines.start, UTF_8);
    }
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (skipped > 0) {
      notes.add(
          "passed over %d %s of title or comment above the data."
              .formatted(skipped, skipped == 1 ? "line" : "lines"));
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
