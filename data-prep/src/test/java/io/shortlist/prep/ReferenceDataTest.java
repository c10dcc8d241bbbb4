package io.shortlist.prep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Published data sets, read as they are. The last column is the mean worth of the items whose id
 * ends in an even digit, or in "s" or "k", as a separate Python reader of the same files gives it.
 */
@EnabledIfSystemProperty(named = "shortlist.data", matches = ".+")
class ReferenceDataTest extends Fixtures {
  private static String data(String name) {
    return Path.of(System.getProperty("shortlist.data"), name).toString();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          movielens/ratings.csv, , sum, 610, 297.623770492
          movielens/ratings.csv, , best, 610, 4.93524590164
          movielens/ratings.csv, , coverage, 610, 1
          movielens/ratings.csv, movielens/movies.csv, topics, 610, 4.59682799937
          movietweetings/ratings.dat, , sum, 16554, 22.1173130361
          movietweetings/ratings.dat, , best, 16554, 6.19517941283
          movietweetings/ratings.dat, , coverage, 16554, 0.734142805364
          movietweetings/ratings.dat, movietweetings/movies.dat, topics, 16554, 5.1812800754
          qrels/hotpotqa-test.tsv, , sum, 7405, 0.997299122215
          qrels/nfcorpus-train.csv, , sum, 2590, 21.3258687259
          qrels/trec-dl19.txt, , sum, 43, 84.2790697674
          graphs/CA-GrQc.txt, , sum, 5242, 2.7338801984
          baskets/groceries.csv, , sum, 9835, 1.74997458058
          """)
  void isReadAsPublished(String log, String items, String model, int requests, double worth) {
    Input input = Input.log(data(log)).model(model);
    Loaded loaded = load(items == null ? input : input.items(data(items)));
    boolean[] picked = new boolean[loaded.items().size()];
    for (int item = 0; item < picked.length; item++) {
      picked[item] = loaded.items().id(item).matches(".*[02468sk]");
    }
    double total =
        loaded.requests().stream()
            .mapToDouble(r -> r.objective().value(item -> picked[item]))
            .sum();
    assertThat(loaded.requests()).hasSize(requests);
    assertThat(total / requests).isCloseTo(worth, withinPercentage(1e-8));
  }
}
