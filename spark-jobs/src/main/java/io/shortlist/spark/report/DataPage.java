package io.shortlist.spark.report;

import static io.shortlist.spark.report.Text.count;
import static io.shortlist.spark.report.Text.figure;

import com.fasterxml.jackson.databind.JsonNode;

/** The page of the commands that write data: prepare and generate. */
final class DataPage {
  private DataPage() {}

  static void write(Page page, JsonNode summary) {
    if (summary.path("command").asText("").equals("prepare")) {
      page.headline(
          "Prepared %s over %s."
              .formatted(count(summary, "objectives", "request"), count(summary, "items", "item")),
          "Pass this folder to --objectives, and later runs need not read the input again.");
    } else {
      page.headline(
          summary.path("description").asText("Done."),
          "Pass this folder to --log if it holds a log, and otherwise to --objectives.");
    }
    page.tile("Requests", figure(summary, "objectives"), "each with its objective");
    page.tile("Items", figure(summary, "items"), "to choose a catalog from");
    RunFacts.timeTile(page, summary);
  }
}
