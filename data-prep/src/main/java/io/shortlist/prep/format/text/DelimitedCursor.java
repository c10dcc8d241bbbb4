package io.shortlist.prep.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.text.CellSplitter;
import io.shortlist.prep.text.Lines;
import io.shortlist.prep.text.TextDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of delimited text. Blank rows and repeats of the header are passed over. */
final class DelimitedCursor extends TextCursor {
  private final CellSplitter splitter;
  private final Cells cells = new Cells();
  private final byte[][] header;

  /** Set for a table of tabs whose cells hold no spaces, where a space can only mean a tab. */
  private final @Nullable CellSplitter bySpaces;

  private @Nullable BadRowException fault;
  private boolean tookSpaces;

  DelimitedCursor(Lines lines, TextDecoder decoder, Layout layout) {
    super(lines, decoder, layout);
    splitter = new CellSplitter(lines, Objects.requireNonNull(layout.delimiter()), decoder);
    header = layout.names().stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
    boolean spaceless =
        layout.delimiter() == Delimiter.TAB
            && layout.sample().stream()
                .filter(row -> row.size() > 1)
                .flatMap(List::stream)
                .noneMatch(cell -> cell.contains(" "));
    bySpaces =
        spaceless && layout.width() > 1 ? new CellSplitter(lines, Delimiter.SPACE, decoder) : null;
  }

  @Override
  boolean accept() throws IOException {
    fault = null;
    try {
      splitter.split(cells);
      if (cells.count() == 1 && bySpaces != null && lines.count() == lines.number()) {
        splitAtSpaces(bySpaces);
      }
    } catch (BadRowException e) {
      fault = e;
      return true;
    }
    return cells.width() > 0 && !repeatsHeader();
  }

  private void splitAtSpaces(CellSplitter spaces) throws IOException {
    spaces.split(cells);
    if (cells.width() == layout().width() && !cells.text(0).matches("[#%]+|//")) {
      tookSpaces = true;
    } else {
      splitter.split(cells);
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    if (tookSpaces) {
      notes.add("rows with spaces in place of tabs were split at the spaces.");
    }
    return notes;
  }

  /** With a single column, the header's word is also a possible id. */
  private boolean repeatsHeader() {
    if (header.length < 2 || cells.count() < header.length) {
      return false;
    }
    for (int column = 0; column < header.length; column++) {
      if (!cells.holds(column, header[column])) {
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
    int width = layout().width();
    if (width != Layout.RAGGED && cells.count() > width && cells.width() > width) {
      throw new BadRowException(
          "the row has %d cells, but the table has %d. Put quotes around a cell that holds the separator%s"
              .formatted(
                  cells.width(),
                  width,
                  layout().hasHeader()
                      ? ""
                      : "; for a list of items a line, use --format baskets"));
    }
    return cells;
  }

  @Override
  public JsonNode document() {
    throw new IllegalStateException("Delimited text has no nested values");
  }
}
