package io.shortlist.spark.report;

import com.fasterxml.jackson.databind.JsonNode;

/** Writes report.html: one file that needs no network and shows users' text as text. */
public final class Report {
  private Report() {}

  /**
   * The page for one run. Keys that are missing or null leave their part of the page out.
   *
   * @param summary the content of summary.json, whose {@code command} chooses the kind of page
   * @param details what is too long for the summary: {@code catalog} (item, title, requestsServed,
   *     valueLost), {@code trace} (iteration, relaxed, value, bound), and replay's {@code curves}
   */
  public static String html(JsonNode summary, JsonNode details) {
    String command = summary.path("command").asText("");
    Page page = new Page(command);
    switch (command) {
      case "solve", "evaluate" -> CatalogPage.write(page, summary, details);
      case "compare" -> ComparePage.write(page, summary);
      case "backtest" -> BacktestPage.write(page, summary);
      case "replay" -> ReplayPage.write(page, summary, details);
      default -> DataPage.write(page, summary);
    }
    RunFacts.write(page, summary);
    return page.html();
  }
}
