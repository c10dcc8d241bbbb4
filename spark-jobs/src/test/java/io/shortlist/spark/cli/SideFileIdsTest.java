package io.shortlist.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortlist.spark.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Which column of a side file has the ids, ids that nearly match, and files as people save them.
 */
class SideFileIdsTest extends CommandTest {
  /** The best item is 0111, then 0222, then Ab3. */
  private static final String LOG =
      "user,ref,score\nu,0111,9\nu,0222,5\nv,0111,9\nv,Ab3,4\nw,0222,1\n";

  private Cli run(String command, Object... more) {
    return Cli.run(
        command,
        "--log",
        log,
        "--item-column",
        "ref",
        "--picks",
        2,
        "--out",
        out,
        "--overwrite",
        List.of(more));
  }

  private Path side(String text) throws IOException {
    return Files.writeString(temp.resolve("side.csv"), text);
  }

  @BeforeEach
  void writeThreeItems() throws IOException {
    log = Files.writeString(temp.resolve("sales.csv"), LOG);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reason,ref\nrecalled,0111\n",
        "reason,what\nrecalled,0111\nsold,0999\n",
        "id,product_code\n1,0111\n2,0999\n",
        "item,ref\nKettle,0111\n",
        "item,replacement\n0111,0222\n0999,Ab3\n",
        "ref\n0111\n",
        "[\"0999\", \"0111\"]",
        "recalled,0111\n",
        "{\"why\": \"recalled\", \"product\": {\"key\": \"0111\"}}\n"
      })
  void everyListFindsItsIds(String text) throws IOException {
    run("solve", "--size", 1, "--exclude", side(text)).succeeded();
    assertThat(Cli.catalog(out)).containsExactly("0222");
    run("evaluate", "--catalog", side(text)).succeeded();
    assertThat(number("value")).isCloseTo(6, CLOSE);
    run("solve", "--size", 1, "--previous", side(text), "--max-changes", 0).succeeded();
    assertThat(Cli.catalog(out)).containsExactly("0111");
  }

  @Test
  void smallCountsAndReplacementsAreNotTheIds() throws IOException {
    Files.writeString(log, "user,ref,score\nu,1,9\nv,2,5\nv,x7,1\n");
    for (String text :
        List.of("sku,priority\n999,1\n", "item,replacement\n999,x7\n998,1\n", "999,1\n")) {
      run("solve", "--size", 1, "--exclude", side(text)).succeeded();
      assertThat(Cli.catalog(out)).as(text).containsExactly("1");
    }
  }

  @Test
  void itemsKeepAndLimitsFindTheirIds() throws IOException {
    Path items = file("items.csv", "shelf,title,what", "top,Kettle,0111", "top,Lamp,0222");
    Path limits = file("limits.csv", "why,group,limit,what", "x,g,1,0111", "x,g,1,Ab3");
    run(
            "solve",
            "--size",
            2,
            "--items",
            items,
            "--limits",
            limits,
            "--keep",
            side("why,what\nnew,Ab3\n"))
        .succeeded();
    assertThat(out.resolve("catalog.csv")).content().contains("0111,Kettle", "Ab3,");
    assertThat(number("items")).isEqualTo(3);
    assertThat(number("value")).isCloseTo(6, CLOSE);
  }

  @ParameterizedTest
  @CsvSource({
    "111, 0111, leading zeros",
    "111.0, 0111, a trailing .0",
    "AB3, Ab3, letter case",
    "'\"Ab3 \"', Ab3, spaces around them"
  })
  void aNearMissIsShownAndStopsAnExclusion(String listed, String logged, String difference)
      throws IOException {
    Path list = side("item\n" + listed + "\n");
    run("solve", "--size", 1, "--exclude", list)
        .refused("side.csv", '"' + logged + '"', difference);
    for (String option : List.of("--keep", "--previous", "--items")) {
      assertThat(run("solve", "--size", 1, option, list).succeeded().err())
          .contains('"' + logged + '"', difference);
    }
    assertThat(run("evaluate", "--catalog", list).succeeded().err())
        .contains('"' + logged + '"', difference);
    Path limits = side("item,group,limit\n0222,g,1\n" + listed + ",g,1\n");
    assertThat(run("solve", "--size", 1, "--limits", limits).succeeded().err())
        .contains('"' + logged + '"', difference);
  }

  @Test
  void theLogSettlesWhetherAFirstRowOfWordsIsAHeader() throws IOException {
    Files.writeString(log, "user,ref,score\nu,book,9\nv,lamp,5\nv,tray,1\n");
    run("evaluate", "--catalog", side("why,code\nnew,lamp\n")).succeeded();
    assertThat(Cli.catalog(out)).containsExactly("lamp");
    run("evaluate", "--catalog", side("book\nlamp\n")).succeeded();
    assertThat(Cli.catalog(out)).containsExactly("book", "lamp");
    run("evaluate", "--catalog", side("video\nlamp\n")).refused("could be a header or a row");
  }

  @Test
  void aStrayQuoteHidesNoExclusion() throws IOException {
    run("solve", "--size", 1, "--exclude", side("item\n\"0999\n0111\n0998\"\n"))
        .refused("side.csv", "Remove the quote");
  }

  @Test
  void idsThatBothOccurStayApart() throws IOException {
    Files.writeString(log, "user,ref,score\nu,007,9\nv,7,5\n");
    assertThat(run("solve", "--size", 1, "--exclude", side("item\n007\n")).succeeded().err())
        .contains("\"7\" and \"007\" differ only by leading zeros");
    assertThat(Cli.catalog(out)).containsExactly("7");
  }

  /** Ways to save a table whose cells hold no commas. */
  static Stream<Named<Function<String, byte[]>>> savings() {
    Map<String, UnaryOperator<String>> edits = new LinkedHashMap<>();
    edits.put("semicolons", text -> text.replace(',', ';'));
    edits.put("tabs and CRLF", text -> text.replace(',', '\t').replace("\n", "\r\n"));
    edits.put("quotes", text -> text.replaceAll("[^,\n]+", "\"$0\""));
    edits.put("padding", text -> text.replace(",", " , "));
    edits.put(
        "a header in capitals",
        text ->
            text.substring(0, text.indexOf('\n')).toUpperCase(Locale.ROOT)
                + text.substring(text.indexOf('\n')));
    edits.put("empty rows", text -> text.replace("\n", "\n\n,,\n"));
    edits.put("a title", text -> "Export of 1 March\n\n" + text);
    edits.put("a rule and a count", text -> text.replaceFirst("\n", "\n-----\n") + "(5 rows)\n");
    edits.put("a byte-order mark", text -> "\ufeff" + text);
    return Stream.concat(
        edits.entrySet().stream()
            .map(
                edit ->
                    Named.of(edit.getKey(), edit.getValue().andThen(text -> text.getBytes(UTF_8)))),
        Stream.of(
            Named.of("UTF-16", text -> text.getBytes(UTF_16)),
            Named.of("Windows-1252", text -> text.getBytes(Charset.forName("windows-1252")))));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void everyFileGivesTheCleanResultHoweverItWasSaved(Function<String, byte[]> saving)
      throws IOException {
    log = Files.write(temp.resolve("sales.csv"), saving.apply(LOG.replace("Ab3", "Café3")));
    Map<String, String> files =
        Map.of(
            "--items", "item,title\n0222,Théière\nnew,Lamp\n",
            "--exclude", "item\n0111\n",
            "--keep", "note,ref\nours,new\n",
            "--previous", "item,title\n0222,Tea\n0111,Cup\n",
            "--limits", "item,group,limit\nCafé3,g,0\n0111,g,0\n");
    List<Object> options = new ArrayList<>();
    for (Map.Entry<String, String> file : files.entrySet()) {
      options.addAll(
          List.of(
              file.getKey(),
              Files.write(
                  temp.resolve(file.getKey().substring(2)), saving.apply(file.getValue()))));
    }
    run("solve", "--size", 2, options).succeeded();
    assertThat(Cli.catalog(out)).containsExactly("0222", "new");
    assertThat(out.resolve("catalog.csv")).content(UTF_8).contains("Théière");
    assertThat(Cli.summary(out).path("removed")).hasToString("[\"0111\"]");
    assertThat(List.of(number("items"), number("objectives"), number("value")))
        .containsExactly(4.0, 3.0, 2.0);
    run(
            "evaluate",
            "--catalog",
            Files.write(temp.resolve("catalog"), saving.apply("item\nCafé3\n0222\n")))
        .succeeded();
    assertThat(number("value")).isCloseTo(10 / 3.0, CLOSE);
  }
}
