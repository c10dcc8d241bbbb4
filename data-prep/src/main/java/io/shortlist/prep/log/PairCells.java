package io.shortlist.prep.log;

import io.shortlist.prep.cell.Numbers;
import io.shortlist.prep.column.LogColumns;
import io.shortlist.prep.scan.Tally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;

/** The checks that logs and edge lists share: each row has two ids and perhaps a number. */
final class PairCells {
  private final LogColumns columns;
  private final Tally tally;
  private final String[] words;
  private final Numbers numbers;
  private final int width;

  /** The words are what messages call the two ids and the number. */
  PairCells(Layout layout, LogColumns columns, ReadOptions options, Tally tally, String... words) {
    this.columns = columns;
    this.tally = tally;
    this.words = words;
    this.numbers = new Numbers(words[2], layout, columns.score(), options.decimal);
    this.width = layout.width();
    tally.form = columns.form(layout);
    tally.notes.add(columns.note());
  }

  /** The row's cells, with both ids present. */
  Cells cells(Cursor row) {
    Cells cells = row.cells();
    if (cells.count() < width) {
      throw new BadRowException(
          "the row has only %d of the table's %d cells".formatted(cells.count(), width));
    }
    checkId(row, cells, columns.request(), words[0]);
    checkId(row, cells, columns.item(), words[1]);
    return cells;
  }

  private static void checkId(Cursor row, Cells cells, int column, String word) {
    if (cells.isEmpty(column)) {
      throw new BadRowException("the " + word + " is empty");
    }
    if (!row.isId(column)) {
      throw new BadRowException(
          "the %s %s is not an id, which is one text or one whole number"
              .formatted(word, BadRowException.quote(cells.text(column))));
    }
  }

  double number(Cursor row, Cells cells, double otherwise) {
    return columns.score() == Layout.ABSENT || row.lacks(columns.score())
        ? otherwise
        : numbers.parse(cells, columns.score());
  }

  void flush() {
    tally.sawDecimalPoint = numbers.seen().contains(Numbers.Mark.POINT);
    tally.sawDecimalComma = numbers.seen().contains(Numbers.Mark.COMMA);
    if (tally.sawDecimalComma) {
      tally.notes.add("numbers have decimal commas.");
    }
  }
}
