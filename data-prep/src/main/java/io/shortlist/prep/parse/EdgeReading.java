package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.prep.columns.LogColumns;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads an edge list. Its nodes are the items.
 *
 * @param probability of every edge; null to take it from the file, or else the default
 */
public record EdgeReading(ReadOptions options, @Nullable Double probability) implements Reading {
  private static final double DEFAULT_PROBABILITY = 0.1;

  @Override
  public TableKind shape() {
    return TableKind.EDGES;
  }

  @Override
  public List<Integer> usedColumns(Layout layout) {
    return LogColumns.ofEdges(layout, options, probability == null).used();
  }

  @Override
  public Parser open(Cursor row, SplitTally tally) {
    Layout layout = row.layout();
    LogColumns columns = LogColumns.ofEdges(layout, options, probability == null);
    PairCells pairs =
        new PairCells(row, columns, options, tally, "source", "target", "probability");
    if (probability == null && columns.score() == Layout.ABSENT) {
      tally.notes.add("each edge has probability 0.1; --edge-probability sets another.");
    }
    return new Parser() {
      @Override
      public void parse(Packer out, IdTable items) {
        Cells cells = pairs.cells();
        double chance =
            probability != null ? probability : pairs.number(cells, DEFAULT_PROBABILITY);
        if (chance < 0 || chance > 1) {
          throw new BadRowException(
              "the probability %s is not between 0 and 1 (--edge-probability overrides the column)"
                  .formatted(BadRowException.quote(cells.text(columns.score()))));
        }
        for (int end : new int[] {columns.request(), columns.item()}) {
          out.count(items.add(cells.bytes(), cells.start(end), cells.end(end)));
        }
        out.number(chance);
        if (tally.rows++ == 0) {
          tally.firstRequest =
              "the first edge runs from %s to %s with probability %s."
                  .formatted(
                      quote(cells.text(columns.request())),
                      quote(cells.text(columns.item())),
                      chance);
        }
      }

      @Override
      public void flush(Packer out) {
        pairs.flush();
      }
    };
  }
}
