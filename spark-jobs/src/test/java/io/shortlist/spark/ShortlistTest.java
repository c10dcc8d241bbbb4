package io.shortlist.spark;

import static io.shortlist.spark.Shop.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java API. */
class ShortlistTest {
  private final Shop shop = Shop.small(11);
  private final Shortlist shortlist = Shortlist.on(TestSpark.session());
  private final Input input = Input.log(shop.table("user", "item", "score"));
  @TempDir Path temp;

  /** The graphic matroid of docs/java-api.md: items are links, and picks may close no cycle. */
  private static Independence acyclic(Map<String, List<String>> ends) {
    return links -> {
      Map<String, String> parents = new HashMap<>();
      for (String link : links) {
        String from = root(parents, ends.get(link).get(0));
        String to = root(parents, ends.get(link).get(1));
        if (from.equals(to)) {
          return false;
        }
        parents.put(from, to);
      }
      return true;
    };
  }

  private static String root(Map<String, String> parents, String node) {
    return parents.containsKey(node) ? root(parents, parents.get(node)) : node;
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver", "spark"})
  void anyMatroidLimitsThePicks(String engine) {
    Map<String, List<String>> ends = new HashMap<>();
    String[] links = "ab bc ca ab bc ca cd ab bc ca".split(" ");
    for (int item = 0; item < links.length; item++) {
      ends.put("i" + item, List.of(links[item].split("")));
    }
    Independence forest = acyclic(ends);

    SolveResult result =
        shortlist.solve(input).size(5).picks(3).limits(forest).engine(engine).gap(0.01).run();

    double optimum = shop.optimum(5, ANY, 3, forest);
    assertThat(optimum).isLessThan(shop.optimum(5, ANY, 3, ANY));
    assertThat(result.value())
        .isCloseTo(shop.value(result.catalog(), 3, forest), within(1e-9))
        .isGreaterThan(0.99 * optimum);
    assertThat(result.upperBound().orElseThrow()).isGreaterThan(optimum - 1e-9);
  }

  @Test
  void solvesPublishesAndEvaluatesWithoutDisturbingTheSession() {
    int cached = TestSpark.session().sparkContext().getPersistentRDDs().size();
    List<String> old = List.of("i0", "i1", "gone");
    String out = temp.resolve("out").toString();

    SolveResult result =
        shortlist.solve(input).size(3).picks(2).previous(old).maxChanges(1).out(out).run();
    CatalogResult again = shortlist.evaluate(input, shortlist.readCatalog(out)).picks(2).run();

    assertThat(result.added()).hasSize(1);
    assertThat(result.removed()).containsExactly("gone");
    assertThat(result.previousValue().orElseThrow())
        .isCloseTo(shop.value(old, 2, ANY), within(1e-9));
    assertThat(again.items()).isEqualTo(result.items());
    assertThat(again.value()).isCloseTo(shop.value(result.catalog(), 2, ANY), within(1e-9));
    assertThat(again.requests()).isEqualTo(30);
    assertThat(TestSpark.session().sparkContext().getPersistentRDDs().size())
        .isLessThanOrEqualTo(cached);
  }

  @Test
  void faultsAreBadInputWhereverTheyAreFound() throws IOException {
    assertThatThrownBy(() -> shortlist.solve(input).picks(1).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("size");
    Path log = Files.writeString(temp.resolve("log.csv"), shop.csv() + "r0,i0,-3\n");
    assertThatThrownBy(() -> shortlist.solve(Input.log(log.toString())).size(1).picks(1).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 122");
  }
}
