package io.shortlist.spark.ml;

import io.shortlist.prep.Input;
import io.shortlist.prep.table.Times;
import io.shortlist.spark.Shortlist;
import io.shortlist.spark.Solve;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/** Fits a catalog to a DataFrame with a row for each (request, item) and an optional score. */
public final class ShortlistEstimator extends Estimator<ShortlistModel>
    implements ShortlistParams<ShortlistEstimator>, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  public ShortlistEstimator() {
    this(Identifiable.randomUID("shortlist"));
  }

  public ShortlistEstimator(String uid) {
    this.uid = uid;
  }

  public static MLReader<ShortlistEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public static ShortlistEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public IntParam size() {
    return new IntParam(this, "size", "how many items the catalog holds", ParamValidators.gt(0));
  }

  public Param<String> algorithm() {
    return new Param<>(this, "algorithm", "as --algorithm (default: polished)");
  }

  public Param<String> engine() {
    return new Param<>(this, "engine", "auto (default), spark or driver");
  }

  public DoubleParam gap() {
    return new DoubleParam(this, "gap", "the proven gap to stop at", ParamValidators.gtEq(0));
  }

  public IntParam maxIter() {
    return new IntParam(this, "maxIter", "the most iterations to run", ParamValidators.gt(0));
  }

  public LongParam seed() {
    return new LongParam(this, "seed", "the seed of the solver's random choices");
  }

  public StringArrayParam keep() {
    return new StringArrayParam(this, "keep", "items that must be in the catalog");
  }

  public StringArrayParam exclude() {
    return new StringArrayParam(this, "exclude", "items that must not be in the catalog");
  }

  public StringArrayParam previous() {
    return new StringArrayParam(this, "previous", "an earlier catalog to start from");
  }

  public IntParam maxChanges() {
    return new IntParam(this, "maxChanges", "the most items to add", ParamValidators.gtEq(0));
  }

  public DoubleParam budget() {
    return new DoubleParam(
        this, "budget", "the most that the catalog may cost", ParamValidators.gtEq(0));
  }

  public Param<String> holdout() {
    return new Param<>(this, "holdout", "the share (0.2) or last period (7d) to test on");
  }

  public BooleanParam tune() {
    return new BooleanParam(this, "tune", "whether to choose dropout, scoreCeiling and halfLife");
  }

  public DoubleParam dropout() {
    return new DoubleParam(
        this,
        "dropout",
        "the chance that an item of a request is unwanted",
        ParamValidators.inRange(0, 1, true, false));
  }

  public DoubleParam scoreCeiling() {
    return new DoubleParam(
        this,
        "scoreCeiling",
        "the quantile that scores are cut down to",
        ParamValidators.inRange(0, 1, false, true));
  }

  public Param<String> halfLife() {
    return new Param<>(this, "halfLife", "the span, such as 14d, in which a weight halves");
  }

  public Param<String> timeCol() {
    return new Param<>(this, "timeCol", "the column of times (default: by its name)");
  }

  public ShortlistEstimator setBudget(double total) {
    return with(budget(), total);
  }

  public ShortlistEstimator setHoldout(String shareOrPeriod) {
    return with(holdout(), shareOrPeriod);
  }

  public ShortlistEstimator setHoldout(double share) {
    return setHoldout(BigDecimal.valueOf(share).toPlainString());
  }

  public ShortlistEstimator setTune(boolean wanted) {
    return with(tune(), wanted);
  }

  public ShortlistEstimator setDropout(double rate) {
    return with(dropout(), rate);
  }

  public ShortlistEstimator setScoreCeiling(double quantile) {
    return with(scoreCeiling(), quantile);
  }

  public ShortlistEstimator setHalfLife(String span) {
    return with(halfLife(), span);
  }

  public ShortlistEstimator setTimeCol(String name) {
    return with(timeCol(), name);
  }

  public ShortlistEstimator setSize(int size) {
    return with(size(), size);
  }

  public ShortlistEstimator setAlgorithm(String name) {
    return with(algorithm(), name);
  }

  public ShortlistEstimator setEngine(String name) {
    return with(engine(), name);
  }

  public ShortlistEstimator setGap(double gap) {
    return with(gap(), gap);
  }

  public ShortlistEstimator setMaxIter(int iterations) {
    return with(maxIter(), iterations);
  }

  public ShortlistEstimator setSeed(long seed) {
    return with(seed(), seed);
  }

  public ShortlistEstimator setKeep(Collection<String> items) {
    return with(keep(), items.toArray(String[]::new));
  }

  public ShortlistEstimator setExclude(Collection<String> items) {
    return with(exclude(), items.toArray(String[]::new));
  }

  public ShortlistEstimator setPrevious(Collection<String> catalog) {
    return with(previous(), catalog.toArray(String[]::new));
  }

  public ShortlistEstimator setMaxChanges(int changes) {
    return with(maxChanges(), changes);
  }

  @Override
  public ShortlistModel fit(Dataset<?> rows) {
    Shortlist shortlist = Shortlist.on(rows.sparkSession());
    transformSchema(rows.schema());
    Solve solve = shortlist.solve(input(rows)).picks(Stages.required(this, picks()));
    if (isDefined(size()) || !isDefined(budget())) {
      solve.size(Stages.required(this, size()));
    }
    Stages.value(this, limitsPath()).ifPresent(solve::limits);
    Stages.number(this, budget()).map(Number::doubleValue).ifPresent(solve::budget);
    Stages.value(this, holdout()).ifPresent(solve::holdout);
    Stages.value(this, tune()).filter(Boolean.TRUE::equals).ifPresent(wanted -> solve.tune());
    Stages.number(this, dropout()).map(Number::doubleValue).ifPresent(solve::dropout);
    Stages.number(this, scoreCeiling()).map(Number::doubleValue).ifPresent(solve::scoreCeiling);
    Stages.value(this, algorithm()).ifPresent(solve::algorithm);
    Stages.value(this, engine()).ifPresent(solve::engine);
    Stages.number(this, gap()).map(Number::doubleValue).ifPresent(solve::gap);
    Stages.number(this, maxIter()).map(Number::intValue).ifPresent(solve::maxIterations);
    Stages.number(this, seed()).map(Number::longValue).ifPresent(solve::seed);
    Stages.number(this, maxChanges()).map(Number::intValue).ifPresent(solve::maxChanges);
    items(keep()).ifPresent(solve::keep);
    items(exclude()).ifPresent(solve::exclude);
    items(previous()).ifPresent(solve::previous);
    ShortlistModel model = copyValues(new ShortlistModel(uid, solve.run()), ParamMap.empty());
    HeldTables.takeIn(model, rows.sparkSession());
    return model.setParent(this);
  }

  private Input input(Dataset<?> rows) {
    Input input = Stages.input(this, rows);
    input = Stages.value(this, timeCol()).map(input::timeColumn).orElse(input);
    return Stages.value(this, halfLife())
        .map(span -> Times.span("halfLife", span))
        .map(input::halfLife)
        .orElse(input);
  }

  private Optional<List<String>> items(StringArrayParam param) {
    return Stages.value(this, param).map(ids -> List.of(ids));
  }

  @Override
  public StructType transformSchema(StructType rows) {
    Stages.requireColumn(this, timeCol(), rows);
    return Stages.outputSchema(this, rows);
  }

  @Override
  public ShortlistEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
