package io.shortlist.spark.ml;

import io.shortlist.spark.Evaluate;
import io.shortlist.spark.Shortlist;
import io.shortlist.spark.SolveResult;
import io.shortlist.spark.output.Formats;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * A fitted catalog. It transforms rows of (request, item, score) into one row for each request,
 * with its best picks. What was fitted is held in parameters, so Spark saves it with the rest.
 */
public final class ShortlistModel extends Model<ShortlistModel>
    implements ShortlistParams<ShortlistModel>, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT_VERSION = 1;

  private final String uid;

  /** For Spark, which loads and copies models through this constructor. */
  public ShortlistModel(String uid) {
    this.uid = uid;
  }

  ShortlistModel(String uid, SolveResult result) {
    this(uid);
    with(formatVersion(), FORMAT_VERSION);
    with(fittedCatalog(), result.catalog().toArray(String[]::new));
    with(fittedValue(), result.value());
    result.upperBound().ifPresent(bound -> with(fittedBound(), bound));
  }

  public static MLReader<ShortlistModel> read() {
    return new DefaultParamsReader<>() {
      @Override
      public ShortlistModel load(String path) {
        ShortlistModel model = super.load(path);
        Formats.require(Stages.required(model, model.formatVersion()), FORMAT_VERSION, path);
        return model;
      }
    };
  }

  public static ShortlistModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public IntParam formatVersion() {
    return new IntParam(this, "formatVersion", "the version of the saved form");
  }

  public StringArrayParam fittedCatalog() {
    return new StringArrayParam(this, "fittedCatalog", "the ids of the catalog's items");
  }

  public DoubleParam fittedValue() {
    return new DoubleParam(this, "fittedValue", "the catalog's value on the training rows");
  }

  public DoubleParam fittedBound() {
    return new DoubleParam(this, "fittedBound", "no allowed catalog is worth more on those rows");
  }

  /** The item ids, first those that would be missed most. */
  public List<String> catalog() {
    return List.of(getOrDefault(fittedCatalog()));
  }

  /** The catalog's value on the rows it was fitted to. */
  public double value() {
    return (Double) getOrDefault(fittedValue());
  }

  /** No allowed catalog is worth more on those rows. Empty if the algorithm proves nothing. */
  public OptionalDouble upperBound() {
    return Stages.number(this, fittedBound()).stream().mapToDouble(Number::doubleValue).findAny();
  }

  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    Evaluate evaluate =
        Shortlist.on(rows.sparkSession()).evaluate(Stages.input(this, rows), catalog());
    return Stages.picking(this, evaluate).pickTable();
  }

  @Override
  public StructType transformSchema(StructType rows) {
    return Stages.outputSchema(this, rows);
  }

  @Override
  public ShortlistModel copy(ParamMap extra) {
    return copyValues(new ShortlistModel(uid), extra).setParent(parent());
  }
}
