package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.format.JsonShape;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.Placeholders;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Schemas;
import io.shortlist.prep.table.TableKind;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a log for a query to see: every column, and no meaning given to any. Delimited text is
 * packed cell by cell, and JSON Lines as they are. Lists on lines and matrices have no columns to
 * speak of, so they are read as the log that they are.
 */
record ViewReading(TableKind shape, ReadOptions options) implements Reading {

  /** What a column has been seen to hold. */
  static final int TEXT = 1;

  static final int NUMBERS = 2;
  static final int FRACTIONS = 4;

  @Override
  public Parser open(Cursor rows, SplitTally tally) {
    Layout layout = rows.layout();
    if (layout.width() == Layout.RAGGED || options.format == ReadOptions.Format.MATRIX) {
      return LogReading.ofView(options).open(rows, tally);
    }
    if (layout.delimiter() != null) {
      return new CellParser(rows, options, tally);
    }
    tally.form = "typed rows";
    JsonShape shape = new JsonShape();
    return new Parser() {
      @Override
      public void parse(Packer out, IdTable items) {
        JsonNode row = rows.document();
        shape.add(row);
        row.fieldNames()
            .forEachRemaining(
                key -> {
                  if (row.get(key).isNull()) {
                    tally.nullKeys.add(key);
                  }
                });
        out.text(row.toString());
        tally.rows++;
      }

      @Override
      public void flush(Packer out) {
        tally.jsonExample = shape.example();
      }
    };
  }

  /** Packs each cell's text, and its number while the column may still be one of numbers. */
  private static final class CellParser implements Parser {
    private static final Pattern CANONICAL =
        Pattern.compile("-?(0|[1-9]\\d{0,14})|[-+]?(0?[.,]|[1-9]\\d*\\D).*");

    private final Cursor rows;
    private final SplitTally tally;
    private final List<String> names;
    private final Numbers[] numbers;
    private final int[] kinds;
    private final int own;

    CellParser(Cursor rows, ReadOptions options, SplitTally tally) {
      Layout layout = rows.layout();
      this.rows = rows;
      this.tally = tally;
      numbers = new Numbers[layout.width()];
      kinds = new int[layout.width()];
      own = layout.columns(Column.Place.OWN).size();
      names = Schemas.distinctNames(layout.fields().stream().map(Column::name).toList());
      for (int column = 0; column < kinds.length; column++) {
        String name = layout.field(column).name();
        numbers[column] = new Numbers("number", layout, column, options.decimal);
        kinds[column] = TableKind.holdsIds(name) || column >= own ? TEXT : 0;
      }
      rows.select(
          IntStream.range(0, own).filter(column -> kinds[column] == TEXT).boxed().toList(),
          layout.columns());
      tally.form = "delimited text" + (layout.hasHeader() ? "" : " without a header");
      tally.notes.add(
          "separated by "
              + requireNonNull(layout.delimiter()).words()
              + (layout.hasHeader() ? "." : ", no header."));
    }

    @Override
    public void parse(Packer out, IdTable items) {
      Cells cells = rows.cells();
      if (cells.count() < own) {
        throw new BadRowException(
            "the row has only %d of the table's %d cells".formatted(cells.count(), own));
      }
      if (out.size() == 0) {
        out.count(names.size());
        names.forEach(out::text);
      }
      for (int column = 0; column < kinds.length; column++) {
        out.text(cells.bytes(), cells.start(column), cells.end(column));
        double number =
            (kinds[column] & TEXT) == 0 && !cells.isEmpty(column)
                ? number(cells, column)
                : Double.NaN;
        out.count(Double.isNaN(number) ? 0 : 1);
        if (!Double.isNaN(number)) {
          out.number(number);
        }
      }
      tally.rows++;
    }

    /** 007 and numbers of more than 15 digits are text, since as numbers they would change. */
    private double number(Cells cells, int column) {
      String text = cells.text(column);
      boolean digits = text.chars().allMatch(c -> c >= '0' && c <= '9');
      if (Placeholders.isMissing(text)) {
        return Double.NaN;
      }
      try {
        if (digits
            ? text.length() == 1 || (text.charAt(0) != '0' && text.length() <= 15)
            : CANONICAL.matcher(text).matches()) {
          double number = numbers[column].parse(cells, column);
          kinds[column] |= digits || text.matches("-\\d+") ? NUMBERS : NUMBERS | FRACTIONS;
          return number;
        }
      } catch (BadRowException e) {
        if (Numbers.isNumeric(text)) {
          tally.notes.add(
              "the column " + quote(names.get(column)) + " is text, since " + e.reason() + ".");
        }
      }
      kinds[column] |= TEXT;
      return Double.NaN;
    }

    @Override
    public void flush(Packer out) {
      for (int column = 0; column < kinds.length; column++) {
        tally.columns.put(
            names.get(column), numbers[column].seen().size() > 1 ? TEXT : kinds[column]);
      }
    }
  }
}
