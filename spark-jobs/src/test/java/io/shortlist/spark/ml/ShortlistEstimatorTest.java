package io.shortlist.spark.ml;

import static io.shortlist.spark.Shop.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.prep.Input;
import io.shortlist.spark.Shop;
import io.shortlist.spark.Shortlist;
import io.shortlist.spark.Solve;
import io.shortlist.spark.SolveResult;
import io.shortlist.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The spark.ml stages. */
class ShortlistEstimatorTest {
  private final Shop training = Shop.small(1);
  private final Dataset<Row> rows = training.table("who", "what", "stars");
  private final ShortlistEstimator estimator =
      new ShortlistEstimator()
          .setRequestCol("who")
          .setItemCol("what")
          .setScoreCol("stars")
          .setSize(4)
          .setPicks(2);

  @Test
  void aPipelineIsSavedLoadedFittedSavedLoadedAndUsed(@TempDir Path temp) throws IOException {
    SQLTransformer doubling =
        new SQLTransformer().setStatement("SELECT who, what, 2 * stars AS stars FROM __THIS__");
    estimator.setExclude(List.of("i0")).setSeed(9);
    new Pipeline().setStages(new PipelineStage[] {doubling, estimator}).save(temp + "/pipeline");
    Pipeline.load(temp + "/pipeline").fit(rows).save(temp + "/fitted");
    PipelineModel fitted = PipelineModel.load(temp + "/fitted");

    ShortlistModel model = (ShortlistModel) fitted.stages()[1];
    double optimum = 2 * training.optimum(4, catalog -> !catalog.contains("i0"), 2, ANY);
    assertThat(model.value()).isCloseTo(optimum, within(1e-9));
    assertThat(model.upperBound().orElseThrow()).isGreaterThan(optimum - 1e-9);

    Shop later = Shop.random(2, 20, 14, 4);
    Dataset<Row> picks = fitted.transform(later.table("who", "what", "stars"));
    assertThat(picks.schema()).isEqualTo(fitted.transformSchema(rows.schema()));
    double total = 0;
    for (Row row : picks.collectAsList()) {
      List<String> picked = row.getList(1);
      assertThat(picked).isSubsetOf(model.catalog()).hasSizeLessThanOrEqualTo(2);
      total += later.worth(row.getString(0), picked);
    }
    assertThat(total / 20).isCloseTo(later.value(model.catalog(), 2, ANY), within(1e-9));
  }

  @Test
  void parametersCanBeVariedAsTuningDoes() {
    ShortlistModel model = estimator.fit(rows, new ParamMap().put(estimator.size().w(2)));

    assertThat(model.copy(ParamMap.empty()).catalog()).hasSize(2).isEqualTo(model.catalog());
    assertThat(model.value()).isCloseTo(training.optimum(2, ANY, 2, ANY), within(1e-9));
  }

  @Test
  void anEmptyDataFrameBecomesAnEmptyOneAndNothingStaysCached() {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext());
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    ShortlistModel model = estimator.fit(rows);

    Dataset<Row> none = model.transform(rows.filter("stars > 99"));

    assertThat(none.collectAsList()).isEmpty();
    assertThat(none.schema()).isEqualTo(model.transform(rows).schema());
    assertThat(model.transform(rows).count()).isEqualTo(30);
    assertThat(context.getPersistentRDDs().keySet()).isSubsetOf(cached);
  }

  @Test
  void aSavedModelOutlivesItsItemAndLimitsFiles(@TempDir Path temp) throws IOException {
    Path items = Files.writeString(temp.resolve("i.csv"), "item,topics\na,s\nb,t\nc,t|u\nd,\n");
    Path limits = Files.writeString(temp.resolve("l.csv"), "item,group,limit\na,g,1\nb,g,1\n");
    Dataset<Row> log =
        new Shop(Map.of("r", Map.of("a", 8, "b", 2, "c", 1))).table("who", "what", "stars");
    estimator.setRequestModel("topics").setItemsPath(items + "").setLimitsPath(limits + "");
    estimator.setSize(2).setKeep(List.of("a", "b")).fit(log).save(temp + "/model");
    Files.delete(items);
    Files.delete(limits);

    ShortlistModel model = ShortlistModel.load(temp + "/model");
    Row picks = model.transform(log).first();

    // The limit allows a or b, and a's topic has one of the request's four (item, topic) pairs.
    assertThat(picks.<String>getList(1)).containsExactly("a");
    assertThat(picks.getDouble(2)).isCloseTo(8 / 4.0, within(1e-9));
    assertThat(model.isDefined(model.itemsPath())).isFalse();
  }

  @Test
  void aModelKeepsWhatTuningAndTheHoldoutFound(@TempDir Path temp) throws IOException {
    Dataset<Row> log =
        Shop.random(4, 200, 12, 4)
            .table("who", "what", "stars")
            .selectExpr("*", "date_add(date'2026-01-01', int(substr(who, 2)) % 40) AS seen");
    Input input =
        Input.log(log)
            .requestColumn("who")
            .itemColumn("what")
            .scoreColumn("stars")
            .timeColumn("seen")
            .halfLife(Duration.ofDays(14));
    Solve solve = Shortlist.on(TestSpark.session()).solve(input).size(4).picks(2);
    SolveResult expected = solve.holdout("7d").scoreCeiling(0.9).tune().run();

    estimator.setTimeCol("seen").setHalfLife("14d").setHoldout("7d").setScoreCeiling(0.9);
    estimator.setTune(true).fit(log).save(temp + "/model");
    ShortlistModel model = ShortlistModel.load(temp + "/model");

    assertThat(model.catalog()).isEqualTo(expected.catalog());
    assertThat(model.heldOut()).isPresent().isEqualTo(expected.heldOut());
    assertThat(model.tuned()).isPresent().isEqualTo(expected.tuned());
  }

  @Test
  void aBudgetTakesThePlaceOfASize(@TempDir Path temp) throws IOException {
    StringBuilder costs = new StringBuilder("item,cost\n");
    IntStream.range(0, 10).forEach(item -> costs.append("i" + item + "," + (item + 1) + "\n"));
    estimator.clear(estimator.size());
    estimator.setItemsPath(Files.writeString(temp.resolve("items.csv"), costs).toString());

    ShortlistModel model = estimator.setBudget(9).fit(rows);

    ToIntFunction<List<String>> cost =
        ids -> ids.stream().mapToInt(i -> Integer.parseInt(i.substring(1)) + 1).sum();
    assertThat(model.cost()).hasValue(cost.applyAsInt(model.catalog()));
    assertThat(model.value())
        .isCloseTo(training.optimum(9, ids -> cost.applyAsInt(ids) <= 9, 2, ANY), within(1e-9));
  }

  @Test
  void aWeightyRequestDecides() {
    Dataset<Row> log =
        new Shop(Map.of("light", Map.of("a", 5), "heavy", Map.of("b", 1)))
            .table("who", "what", "stars")
            .selectExpr("*", "if(who = 'heavy', 9, 1) AS visits");

    ShortlistModel model = estimator.setSize(1).setWeightCol("visits").fit(log);

    assertThat(model.catalog()).containsExactly("b");
    assertThat(model.value()).isCloseTo(0.9, within(1e-9));
  }

  @Test
  void aMissingColumnOrParameterIsNamed() {
    assertThatThrownBy(() -> new ShortlistEstimator().setPicks(1).fit(rows))
        .hasMessageContaining("size");
    assertThatThrownBy(() -> estimator.setItemCol("sku").transformSchema(rows.schema()))
        .hasMessageContainingAll("sku", "what");
  }
}
