package io.shortlist.prep.columns;

import static io.shortlist.prep.table.Layout.ABSENT;

import io.shortlist.prep.table.Layout;

/** The ways in which a table can be read, each as the options that choose it. */
record Readings(Layout layout, int request, int item) {
  static final String MATRIX =
      "If each column is an item, and a larger cell is better: --format matrix.";
  static final String BASKETS = "If each line is a list of items: --format baskets.";
  static final String ADJACENCY =
      "If each line is a request and then its items: --format adjacency.";

  /** The readings of a column whose smaller numbers may be the better ones. */
  String ofLowerBetter(int column, boolean rank, boolean fromZero) {
    String name = inSql(column);
    String turned =
        rank
            ? "To score 1 / rank: "
                + sql(inSql(item), fromZero ? "1 / (" + name + " + 1)" : "1 / " + name)
            : "To score what is saved against the farthest: --model best "
                + sql(inSql(item), "(select max(%s) from log) - %s".formatted(name, name));
    return turned + " (without options that name columns). " + ofPlain(column);
  }

  /** The readings of a column that may be no score at all. */
  String ofPlain(int column) {
    return "To count every row as 1: --score-column none. If a larger number really is better: --score-column %s."
        .formatted(inOption(column));
  }

  /** The readings of an item column whose cells may be lists. */
  String ofList(String separator, int score) {
    String exploded =
        "explode(split(trim(%s), \"%s\"))"
            .formatted(inSql(item), separator.equals(" ") ? " +" : " *[" + separator + "] *");
    return "To split them: %s (without options that name columns). If each cell is one item: --item-column %s."
        .formatted(sql(exploded, score == ABSENT ? "" : inSql(score)), inOption(item));
  }

  private String sql(String items, String score) {
    return "--sql "
        + inShell(
            "select %s request, %s item%s from log"
                .formatted(inSql(request), items, score.isEmpty() ? "" : ", " + score + " score"));
  }

  private String inSql(int column) {
    String name = layout.field(column).name();
    if (name.isEmpty()) {
      return "_c" + column;
    }
    return layout.field(column).path().isEmpty() || !name.matches("[A-Za-z_][\\w.]*")
        ? inSql(name)
        : name;
  }

  private String inOption(int column) {
    String name = layout.field(column).name();
    return name.matches("[A-Za-z_][\\w.]*") ? name : Integer.toString(column + 1);
  }

  static String inSql(String name) {
    return name.matches("[A-Za-z_]\\w*") ? name : "`" + name.replace("`", "``") + "`";
  }

  static String asWord(String name) {
    return name.matches("[A-Za-z_][\\w.]*") ? name : inShell(name);
  }

  static String inShell(String text) {
    return "'" + text.replace("'", "'\\''").replaceAll("\\p{Cc}", " ") + "'";
  }
}
