package io.shortlist.prep.format;

import static io.shortlist.prep.table.BadRowException.quote;
import static io.shortlist.prep.table.Layout.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.files.RuleLines;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ListCells;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of delimited text. Blank rows and repeats of the header are passed over. */
final class DelimitedCursor implements TextCursor {
  private final LineRange range;
  private final Layout layout;
  private final TableKind kind;
  private final CellSplitter splitter;
  private final Cells cells = new Cells();
  private final byte[][] header;
  private @Nullable BitSet ids;
  private @Nullable BadRowException fault;
  private @Nullable Boolean spaceless;
  private @Nullable StrayQuotes strayQuotes;
  private boolean hasDoubtfulQuote;
  private final Set<String> notes = new LinkedHashSet<>();

  DelimitedCursor(LineRange range, Layout layout, TableKind kind) {
    this.kind = kind;
    this.range = range;
    this.layout = layout;
    splitter = new CellSplitter(range.lines, requireNonNull(layout.delimiter()), range.decoder);
    header = layout.names().stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
  }

  @Override
  public LineRange range() {
    return range;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void select(Collection<Integer> idColumns, Collection<Integer> values) {
    BitSet exact = new BitSet();
    idColumns.stream().filter(column -> column != ABSENT).forEach(exact::set);
    ids = exact;
  }

  @Override
  public boolean next() throws IOException {
    while (range.next()) {
      fault = null;
      if (RuleLines.isRule(range.lines)) {
        notes.add(
            "passed over lines of dashes, or a count of rows, as a database client prints them.");
        continue;
      }
      try {
        splitter.split(cells);
        if (range.lines.count() > range.lines.number()) {
          giveBackSwallowedRows();
        }
        if (cells.count() == 1 && range.lines.count() == range.lines.number() && isSpaceless()) {
          splitAtSpaces();
        }
      } catch (BadRowException e) {
        fault = e;
        return true;
      }
      if (cells.width() > 0 && !repeatsHeader()) {
        return true;
      }
    }
    return false;
  }

  private void giveBackSwallowedRows() throws IOException {
    if (strayQuotes == null) {
      strayQuotes = new StrayQuotes(layout, requireNonNull(layout.delimiter()));
    }
    StrayQuotes.Verdict verdict = strayQuotes.of(range.raw());
    if (verdict == StrayQuotes.Verdict.ROWS) {
      splitter.splitFirstLine(cells);
      notes.add(
          "a quote that starts a cell and is not closed on its line is taken as text, since rows follow it.");
    } else if (verdict == StrayQuotes.Verdict.DOUBTFUL && !hasDoubtfulQuote) {
      hasDoubtfulQuote = true;
      notes.add(
          "the row that starts with %s has a quoted cell whose lines look like rows. If that quote is a stray, remove it."
              .formatted(quote(range.raw())));
    }
  }

  /** In a table of tabs whose cells hold no spaces, a space can only mean a tab. */
  private boolean isSpaceless() {
    if (spaceless == null) {
      spaceless =
          layout.delimiter() == Delimiter.TAB
              && layout.width() > 1
              && layout.sample().stream()
                  .filter(row -> row.size() > 1)
                  .flatMap(List::stream)
                  .noneMatch(cell -> cell.contains(" "));
    }
    return spaceless;
  }

  private void splitAtSpaces() throws IOException {
    new CellSplitter(range.lines, Delimiter.SPACE, range.decoder).split(cells);
    if (cells.width() == layout.width() && !cells.text(0).matches("[#%]+|//")) {
      notes.add("rows with spaces in place of tabs were split at the spaces.");
    } else {
      splitter.split(cells);
    }
  }

  @Override
  public List<String> notes() {
    return Stream.concat(range.notes().stream(), notes.stream()).toList();
  }

  /** With a single column, the header's word is also a possible id. */
  private boolean repeatsHeader() {
    if (header.length < 2 || cells.count() < header.length) {
      return false;
    }
    for (int column = 0; column < header.length; column++) {
      byte[] name = header[column];
      int start = cells.start(column);
      int length = cells.end(column) - start;
      boolean typed = length > name.length && cells.bytes()[start + name.length] == ':';
      if ((length != name.length && !typed)
          || !Arrays.equals(cells.bytes(), start, start + name.length, name, 0, name.length)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Cells cells() {
    if (fault != null) {
      throw fault;
    }
    splitter.checkDecoded(ids);
    int width = layout.width();
    if (width != Layout.RAGGED && cells.count() > width && cells.width() > width) {
      throw new BadRowException(
          "the row has %d cells, but the table has %d. Put quotes around a cell that holds the separator%s"
              .formatted(
                  cells.width(),
                  width,
                  kind == TableKind.LOG
                      ? "; for a list of items a line, use --format baskets, or adjacency if each line starts with its request"
                      : ""));
    }
    return cells;
  }

  /** A cell that starts with a bracket holds JSON, or numbers as NumPy prints them. */
  @Override
  public JsonNode document() {
    Cells row = cells();
    ObjectNode document = Values.NODES.objectNode();
    for (int column = 0; column < layout.width(); column++) {
      String text = row.text(column);
      String name = layout.field(column).name();
      if (text.startsWith("[")) {
        document.set(
            name,
            Values.parse(
                text.matches("\\[[-+\\d.eE\\s]*]") ? ListCells.elements(text).toString() : text,
                "cell " + quote(name)));
      } else if (!text.isEmpty() && !name.isEmpty()) {
        document.put(name, text);
      }
    }
    return document;
  }

  @Override
  public String raw() {
    return range.raw();
  }
}
