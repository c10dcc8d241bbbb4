package io.shortlist.spark.report;

import static io.shortlist.spark.report.Text.escape;

import java.util.ArrayList;
import java.util.List;

/**
 * A table whose rows are all in the page. Those past the first screenful are hidden, so they cost
 * the browser no layout, and tables.js pages, sorts and searches them.
 */
final class Table {
  private static final int PAGE_ROWS = 20;

  /** One cell's markup. Only the factories here make one, so its text is always escaped. */
  static final class Cell {
    private final String html;
    private final boolean numeric;

    private Cell(String html, boolean numeric) {
      this.html = html;
      this.numeric = numeric;
    }
  }

  private final List<String> headings;
  private final List<List<Cell>> rows = new ArrayList<>();

  Table(List<String> headings) {
    this.headings = headings;
  }

  /** Text, with smaller text under it unless that is empty. */
  static Cell text(String text, String under) {
    String small = under.isEmpty() ? "" : " <small>" + escape(under) + "</small>";
    return new Cell("<td><bdi>" + escape(text) + "</bdi>" + small + "</td>", false);
  }

  static Cell number(double number) {
    return number(number, Text.figure(number));
  }

  /** Sorts by the number and shows the text. */
  static Cell number(double number, String shown) {
    return numeric(number, escape(shown));
  }

  /** A number over a bar that is full at {@code largest}. */
  static Cell meter(double number, double largest) {
    return numeric(number, Text.brief(number) + bar(number / largest));
  }

  private static Cell numeric(double number, String html) {
    return new Cell("<td data-n=\"" + number + "\">" + html + "</td>", true);
  }

  static String bar(double share) {
    return "<i style=\"--w:" + (share > 0 ? Math.round(1000 * share) / 10.0 : 0.0) + "%\"></i>";
  }

  void add(List<Cell> row) {
    rows.add(row);
  }

  String html() {
    StringBuilder html = new StringBuilder("<div class=\"scroll\">");
    html.append("<table data-page=\"").append(PAGE_ROWS).append("\"><thead><tr>");
    for (int column = 0; column < headings.size(); column++) {
      boolean numeric = !rows.isEmpty() && rows.get(0).get(column).numeric;
      html.append(numeric ? "<th class=\"n\">" : "<th>")
          .append("<button>")
          .append(escape(headings.get(column)))
          .append("</button></th>");
    }
    html.append("</tr></thead><tbody>\n");
    for (int row = 0; row < rows.size(); row++) {
      html.append(row < PAGE_ROWS ? "<tr>" : "<tr hidden>");
      rows.get(row).forEach(cell -> html.append(cell.html));
      html.append("</tr>\n");
    }
    html.append("</tbody></table></div>");
    if (rows.size() > PAGE_ROWS) {
      html.append("<noscript>Rows after the first ").append(PAGE_ROWS);
      html.append(" need JavaScript.</noscript>");
    }
    return html.toString();
  }
}
