package io.shortlist.prep.columns;

import static io.shortlist.prep.table.BadRowException.quote;
import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ListCells;
import io.shortlist.prep.table.ReadOptions;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Holds the chosen columns against the first rows. Where a column was only guessed and its content
 * speaks against the guess, the run stops. Where the user or a clear name chose it, it gets a note.
 */
public final class ContentDoubts {
  private final Layout layout;
  private final LogColumns columns;
  private final ReadOptions options;
  private final RowSample rows;
  private final Readings readings;
  private final Collection<String> notes;

  public ContentDoubts(
      Layout layout,
      LogColumns columns,
      ReadOptions options,
      RowSample rows,
      Collection<String> notes) {
    this.layout = layout;
    this.columns = columns;
    this.options = options;
    this.rows = rows;
    this.notes = notes;
    readings = new Readings(layout, columns.request(), columns.item());
  }

  /** Checks the items, and the scores unless all that matters is whether they are positive. */
  public void check(boolean scoresMatter) {
    if (rows.size() == 0) {
      return;
    }
    checkLists();
    int score = columns.score();
    if (score == ABSENT) {
      noteUnusedColumns(scoresMatter);
    } else if (scoresMatter || rows.scores().anyMatch(number -> number <= 0)) {
      checkScores(score);
    }
  }

  private void checkScores(int score) {
    String name = layout.field(score).lastName();
    boolean stated =
        options.columns.containsKey(ColumnRole.SCORE) || options.format == ReadOptions.Format.TREC;
    boolean trec = columns.note().contains("TREC");
    boolean placed =
        !stated && !layout.hasHeader() && layout.field(score).place() == Column.Place.OWN;
    boolean vague = !stated && ColumnRole.plain(name).matches("value|label");
    NameHints hint = NameHints.of(name);
    boolean rank =
        rows.rankEvidence() >= (placed ? 2 : vague ? 4 : 8) && (!trec || rows.longestRequest() > 3);
    boolean distance = rows.isZeroOnDiagonal() || (rows.rises() && (placed || vague));
    if (rank
        || distance
        || (hint != null && hint != NameHints.TIME && hint != NameHints.CATEGORY)) {
      String what = rank ? "a rank" : hint != null ? hint.words : "a rank or a distance";
      boolean asRank = rank || hint == NameHints.RANK || hint == NameHints.POSITION;
      String ways =
          readings.ofLowerBetter(score, asRank, rows.scores().anyMatch(number -> number == 0));
      doubt(
          placed || vague || (!stated && hint != null),
          "%s looks like %s, where lower is better, but a larger score counts as better."
              .formatted(subject(score), what),
          ways);
    } else if (hint != null) {
      doubt(
          false,
          "%s looks like %s by its name, but a larger score counts as better."
              .formatted(subject(score), hint.words),
          "");
    } else if (placed && !trec) {
      String why = againstPlacedScore();
      if (why != null) {
        doubt(true, subject(score) + " " + why + ".", readings.ofPlain(score));
      }
    }
  }

  private @Nullable String againstPlacedScore() {
    DoubleSummaryStatistics range = rows.scores().summaryStatistics();
    boolean whole = rows.scores().allMatch(number -> number == Math.rint(number));
    boolean afterIds =
        Math.max(columns.request(), columns.item()) <= 1
            || layout.width() > layout.columns(Column.Place.OWN).size();
    if (range.getMax() == 0 && range.getMin() == 0) {
      return "is 0 in all of the first rows, as a category may be";
    } else if (whole && range.getMin() >= 1900 && range.getMax() <= 2100) {
      return "looks like a year";
    } else if (range.getMin() >= 35_000 && range.getMax() <= 50_000) {
      return "looks like a date in a spreadsheet's days";
    } else if (whole
        && rows.size() > 2
        && rows.scores().filter(number -> number >= 100_000).count() >= 0.8 * rows.size()) {
      return "looks like an id or a date";
    } else if (rows.followsItem()) {
      return "is the same on all rows of an item, as a category or a price is";
    }
    return afterIds || rows.variesWithinItem() || (range.getMin() == 1 && range.getMax() == 1)
        ? null
        : "is merely what is left over, and could be a category";
  }

  private String subject(int score) {
    return "the score, " + layout.describe(score) + ",";
  }

  private void doubt(boolean guessed, String finding, String ways) {
    if (guessed) {
      throw new BadInputException(layout.file() + ": " + finding + " " + ways);
    }
    notes.add(
        ways.isEmpty() ? finding : finding + " " + ways.substring(0, ways.indexOf(" (without")));
  }

  /** Cells are lists if their pieces recur in other cells, while each request has a single row. */
  private void checkLists() {
    List<String> cells = rows.items();
    Set<String> distinct = new HashSet<>(cells);
    String name = ColumnRole.plain(layout.field(columns.item()).name());
    boolean plural = name.matches(".*(s|list|history|seq|sequence|basket)");
    for (String separator :
        rows.hasRequestTwice() && !plural ? List.<String>of() : List.of("|", ",", ";", " ")) {
      List<String> pieces =
          distinct.stream()
              .flatMap(cell -> ListCells.split(cell, Pattern.quote(separator)).stream().distinct())
              .toList();
      boolean several =
          3 * distinct.stream().filter(cell -> cell.contains(separator)).count() >= distinct.size();
      boolean recur = new HashSet<>(pieces).size() < pieces.size();
      boolean idLike = pieces.stream().allMatch(piece -> piece.matches("\\S*\\d\\S*"));
      boolean wordLike =
          pieces.stream().allMatch(piece -> piece.matches("[\\p{L}\\d][\\p{L}\\d .:/_'&-]*"));
      boolean mayBeNames = separator.equals(" ") && !idLike && (!plural || rows.hasRequestTwice());
      if (several && !mayBeNames && (plural ? recur || idLike : recur && wordLike)) {
        String example =
            distinct.stream()
                .filter(cell -> cell.contains(separator))
                .sorted()
                .findFirst()
                .orElseThrow();
        doubt(
            !options.columns.containsKey(ColumnRole.ITEM),
            "the cells of %s, such as %s, look like lists of items, but each counts as one item."
                .formatted(layout.describe(columns.item()), quote(example)),
            readings.ofList(separator, columns.score()));
        return;
      }
    }
  }

  /** Every row counts the same, which a column that was passed over may speak against. */
  private void noteUnusedColumns(boolean scoresMatter) {
    for (int column :
        scoresMatter && !options.columns.containsKey(ColumnRole.SCORE)
            ? layout.columns(Column.Place.OWN)
            : List.<Integer>of()) {
      String name = layout.field(column).name();
      NameHints hint = columns.used().contains(column) ? null : NameHints.of(name);
      if (hint == NameHints.POSITION
          || hint == NameHints.COST
          || (hint == NameHints.CATEGORY
              && ColumnRole.plain(name)
                  .matches("(event|action|behaviou?r|interaction)(type|name)?"))) {
        notes.add(
            "every row scores 1, whatever its %s. With --sql, a rank, a cost or a kind of event can weigh or drop rows."
                .formatted(layout.describe(column)));
      }
    }
  }
}
