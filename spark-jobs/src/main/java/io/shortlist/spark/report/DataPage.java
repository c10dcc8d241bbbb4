package io.shortlist.spark.report;

import static io.shortlist.spark.report.Text.count;
import static io.shortlist.spark.report.Text.figure;
import static io.shortlist.spark.report.Text.has;

import com.fasterxml.jackson.databind.JsonNode;

/** The page of the commands that write data: prepare and generate. */
final class DataPage {
  private DataPage() {}

  static void write(Page page, JsonNode summary) {
    boolean prepared = summary.path("command").asText("").equals("prepare");
    String data =
        has(summary, "objectives") && has(summary, "items")
            ? count(summary, "objectives", "request") + " over " + count(summary, "items", "item")
            : "the data";
    page.headline(
        (prepared ? "Prepared " : "Generated ") + data + ".",
        prepared
            ? "Pass this folder to --objectives, and later runs need not read the input again."
            : summary.path("description").asText(""));
    page.tile("Requests", figure(summary, "objectives"), "each with its objective");
    page.tile("Items", figure(summary, "items"), "to choose a catalog from");
    RunFacts.timeTile(page, summary);
  }
}
