package io.shortlist.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.shortlist.prep.files.Lines;
import io.shortlist.prep.files.TextDecoder;
import io.shortlist.prep.format.CellSplitter;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Delimiter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Our splitter of delimited text beside univocity, on one core and from memory. */
final class SplitterSpeed {
  private SplitterSpeed() {}

  static void againstUnivocity(Bench bench) throws IOException {
    Path log = bench.log(Bench.Clicks.MEDIUM);
    if (Files.isDirectory(log)) {
      try (Stream<Path> parts = Files.list(log)) {
        log =
            parts
                .filter(part -> part.toString().endsWith(".csv"))
                .sorted()
                .findFirst()
                .orElseThrow();
      }
    }
    byte[] text = Files.readAllBytes(log);
    List<double[]> pairs = new ArrayList<>();
    for (int repeat = 0; repeat < bench.repeats(); repeat++) {
      long start = System.nanoTime();
      long ours = ours(text);
      long middle = System.nanoTime();
      if (univocity(text) != ours) {
        throw new IllegalStateException("The two parsers disagree");
      }
      pairs.add(new double[] {(middle - start) / 1e9, (System.nanoTime() - middle) / 1e9});
    }
    Tables.header("Seconds to split", "Shortlist", "univocity");
    Tables.row(
        "%d MB | %.2f | %.2f",
        text.length >> 20,
        Tables.median(pairs, pair -> pair[0]),
        Tables.median(pairs, pair -> pair[1]));
  }

  /** Both return the length of all items, as bytes, which is how ids are numbered. */
  private static long ours(byte[] text) throws IOException {
    Lines lines = new Lines(new ByteArrayInputStream(text), 0);
    CellSplitter splitter = new CellSplitter(lines, Delimiter.COMMA, new TextDecoder(true));
    Cells cells = new Cells();
    long length = 0;
    while (lines.next()) {
      splitter.split(cells);
      length += cells.end(1) - cells.start(1);
    }
    return length;
  }

  private static long univocity(byte[] text) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    parser.beginParsing(new ByteArrayInputStream(text), UTF_8);
    long length = 0;
    for (String[] row = parser.parseNext(); row != null; row = parser.parseNext()) {
      length += row[1].getBytes(UTF_8).length;
    }
    return length;
  }
}
