package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;
import static io.shortlist.prep.table.Layout.ABSENT;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.columns.LogColumns;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.Placeholders;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Values;
import java.util.stream.Stream;

/** The checks that logs and edge lists share: each row has two ids and perhaps a number. */
final class PairCells {
  private final Cursor rows;
  private final LogColumns columns;
  private final SplitTally tally;
  private final String[] words;
  private final Numbers numbers;
  private final int width;

  /** The words are what messages call the two ids and the number. */
  PairCells(
      Cursor rows, LogColumns columns, ReadOptions options, SplitTally tally, String... words) {
    this.rows = rows;
    this.columns = columns;
    this.tally = tally;
    this.words = words;
    this.numbers = new Numbers(words[2], rows.layout(), columns.score(), options.decimal);
    this.width = rows.layout().width() - rows.layout().columns(Column.Place.FOLDER).size();
    rows.select(columns.ids(), columns.values());
    tally.form = columns.form(rows.layout());
    tally.names = columns.names(rows.layout());
    tally.notes.add(columns.note());
  }

  /** The row's cells, with both ids present. */
  Cells cells() {
    Cells cells = rows.cells();
    if (cells.count() < width) {
      throw new BadRowException(
          "the row has only %d of the table's %d cells".formatted(cells.count(), width));
    }
    if ((cells.isEmpty(columns.request()) || cells.isEmpty(columns.item()))
        && Stream.of(columns.request(), columns.item())
            .map(cells::text)
            .anyMatch(id -> TotalNames.family(id) != null && !Placeholders.isMissing(id))) {
      throw new BadRowException(
          "the %s is empty, and the row looks like a total"
              .formatted(words[cells.isEmpty(columns.item()) ? 1 : 0]));
    }
    checkId(rows, cells, columns.request(), words[0]);
    checkId(rows, cells, columns.item(), words[1]);
    return cells;
  }

  static void checkId(Cursor rows, Cells cells, int column, String word) {
    if (cells.isEmpty(column)) {
      throw new BadRowException("the " + word + " is empty");
    }
    if (!Values.isId(rows.value(column))) {
      throw new BadRowException(
          "the %s %s is not an id, which is one text or one whole number"
              .formatted(word, quote(cells.text(column))));
    }
  }

  /** Whether the row leaves out a column, as a JSON object can. */
  static boolean lacks(Cursor rows, int column) {
    JsonNode value = rows.value(column);
    return value != null && value.isMissingNode();
  }

  double number(Cells cells, double otherwise) {
    return columns.score() == ABSENT || lacks(rows, columns.score())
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
