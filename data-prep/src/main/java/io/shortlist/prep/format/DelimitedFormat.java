package io.shortlist.prep.format;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.TableKind;
import java.io.IOException;

/** CSV and its kin. Any text that is of no other format is taken for it. */
public final class DelimitedFormat implements FileFormat {
  @Override
  public String name() {
    return "text";
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean fits(FileProbe file) {
    return true;
  }

  @Override
  public Cursor open(FileProbe file, long start, long end) throws IOException {
    if (file.kind == TableKind.DOCUMENTS
        && file.sample().lines().skip(1).noneMatch(line -> line.contains("["))) {
      throw new BadInputException(
          "%s has no lists, as JSON Lines, Parquet or a cell such as \"[1, 2]\" do: it starts with %s. If it is a log, pass it as --log."
              .formatted(file.file.name(), quote(file.sample().lines().findFirst().orElse(""))));
    }
    Layout layout = LayoutDetector.layout(file.file, file.sample(), file.kind, file.options);
    return new DelimitedCursor(
        new LineRange(file, start, end, layout.dataOffset(), layout.skipped()), layout, file.kind);
  }
}
