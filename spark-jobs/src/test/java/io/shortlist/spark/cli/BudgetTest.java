package io.shortlist.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.Cli;
import io.shortlist.spark.Market;
import io.shortlist.spark.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Item costs through the commands, against brute force. Item iN costs N + 1. */
class BudgetTest extends CommandTest {
  private Path items;

  @BeforeEach
  void writeCosts() throws IOException {
    items = costs(10);
  }

  private Path costs(int count, String... more) throws IOException {
    List<String> lines = new ArrayList<>(List.of("item,cost"));
    IntStream.range(0, count).forEach(item -> lines.add("i" + item + "," + (item + 1)));
    lines.addAll(List.of(more));
    return Files.write(temp.resolve("items.csv"), lines);
  }

  private static int cost(List<String> catalog) {
    return catalog.stream().mapToInt(item -> Integer.parseInt(item.substring(1)) + 1).sum();
  }

  private Cli within(String command, Object... more) {
    return Cli.run(
        command,
        "--log",
        log,
        "--items",
        items,
        "--budget",
        14,
        "--picks",
        2,
        "--out",
        out,
        List.of(more));
  }

  @Test
  void aBudgetAloneOrWithASizeGivesTheBestCatalogThatFits() throws IOException {
    assertThat(within("solve").succeeded().out()).contains("of the budget of 14");
    assertThat(number("value"))
        .isCloseTo(shop.optimum(10, some -> cost(some) <= 14, 2, Shop.ANY), CLOSE);
    assertThat(number("cost")).isEqualTo(cost(Cli.catalog(out)));
    assertThat(Files.readAllLines(out.resolve("catalog.csv")).get(0)).endsWith(",cost");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("of a budget of 14", "<button>Cost</button>");

    within("solve", "--overwrite", "--size", 2, "--algorithm", "exact").succeeded();
    assertThat(number("value"))
        .isCloseTo(shop.optimum(2, some -> cost(some) <= 14, 2, Shop.ANY), CLOSE);
  }

  @Test
  void compareNightlyAndBacktestKeepWithinIt() throws IOException {
    Market.random(1, 6, 20, 10, 1).write(log);
    for (List<String> command :
        List.of(
            List.of("compare"),
            List.of("backtest", "--every", "1d", "--max-changes", "1"),
            List.of("nightly", "--date", "2026-03-06"))) {
      out = temp.resolve(command.get(0));
      within(command.get(0), command.subList(1, command.size())).succeeded();
      JsonNode summary =
          Cli.summary(command.get(0).equals("nightly") ? out.resolve("2026-03-06") : out);
      assertThat(summary.findValues("cost"))
          .isNotEmpty()
          .allMatch(cost -> cost.asInt() > 0 && cost.asInt() <= 14);
    }
  }

  @Test
  void badCostsAreRefusedWithTheItem() throws IOException {
    within("solve", "--keep", file("keep.csv", "item", "i8", "i9")).refused("--budget", "\"i9\"");
    costs(9, "i9,-1");
    within("solve").refused("i9");
    costs(9, "i9,dear");
    within("solve").refused("i9");
    costs(9);
    within("solve").refused("\"i9\"", "--exclude");
    Cli.run("solve", "--log", log, "--picks", 1, "--out", out).refused("--size", "--budget");
    within("solve", "--exclude", file("no.csv", "item", "i9")).succeeded();
  }
}
