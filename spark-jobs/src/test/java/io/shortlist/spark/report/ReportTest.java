package io.shortlist.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.spark.output.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pages say, before any script has run. */
class ReportTest {
  private static String body(String html) {
    return html.substring(html.indexOf("<body>"), html.indexOf("<script>"));
  }

  @Test
  void solveStatesTheResultAndRoundsTheGapUp() {
    assertThat(body(Pages.solve(30)))
        .contains("A catalog of 30 items is worth 11 per request, proven within 0.13% of the best")
        .contains("<b>+10%</b>", "<b>+25%</b>", "i3 (new)", "50,000 requests and 90,000 items")
        .containsSubsequence("i29", "i28", "i0");
  }

  @Test
  void usersTextStaysText() {
    assertThat(body(Pages.solve(30)))
        .doesNotContain("<img", "<!--", "</script>")
        .contains("&lt;/script&gt;&lt;img src=x&gt; &quot;Amélie&quot; &amp; 100%s &lt;!--");
  }

  @Test
  void nothingIsFetchedAndTheLibraryIsCredited() {
    assertThat(Pages.compare())
        .contains("default-src 'none'", "Copyright (c) 2022 Leon Sorokin")
        .doesNotContain(" src=", " href=", "@import", "url(");
  }

  @Test
  void aHugeCatalogIsCutAndSaysSo() {
    String page = Pages.solve(CatalogPage.MOST_ROWS + 1);
    assertThat(page.contains("Only the first 25,000 of 25,001 items")).isTrue();
    assertThat(page.contains(">i0<")).isFalse();
  }

  @Test
  void compareNamesTheWinnerAndTheSizeThatIsEnough() {
    assertThat(body(Pages.compare()))
        .contains(
            "With 20 items and 2 picks, polished reaches 5 per request, 25% more than popular.")
        .contains("<span>Size for 95%</span><b>10</b>");
  }

  @Test
  void replayComparesWithHindsight() {
    assertThat(body(Pages.replay()))
        .contains("oga earned 4 per request, 80% of the best fixed catalog.");
  }

  @Test
  void anUnprovenValueIsALowerBoundAndZeroHasNoPercentage() {
    String summary =
        "{'command': 'evaluate', 'size': 1, 'value': 2, 'valueExact': false, 'popularValue': 0}";
    assertThat(body(Report.html(Pages.json(summary), Json.object())))
        .contains("A catalog of 1 item is worth at least 2 per request.")
        .doesNotContain("Over popular", "proven within");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "evaluate", "compare", "replay", "prepare", "generate"})
  void missingKeysLeaveTheirPartsOut(String command) {
    assertThat(body(Report.html(Json.object().put("command", command), Json.object())))
        .contains("<h1>")
        .doesNotContain("NaN", "null", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|0",
        "0.1234567|0.12346",
        "1234567.8|1,234,568",
        "2.5e-9|2.5e-9",
        "3e40|3e40",
        "-0.5|-0.5"
      })
  void figuresReadWellAtAnyScale(double number, String shown) {
    assertThat(Text.figure(number)).isEqualTo(shown);
  }
}
