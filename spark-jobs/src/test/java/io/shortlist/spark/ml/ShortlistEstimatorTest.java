package io.shortlist.spark.ml;

import static io.shortlist.spark.Shop.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.shortlist.spark.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
  void aMissingColumnOrParameterIsNamed() {
    assertThatThrownBy(() -> new ShortlistEstimator().setPicks(1).fit(rows))
        .hasMessageContaining("size");
    assertThatThrownBy(() -> estimator.setItemCol("sku").transformSchema(rows.schema()))
        .hasMessageContainingAll("sku", "what");
  }
}
