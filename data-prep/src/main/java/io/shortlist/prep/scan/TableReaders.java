package io.shortlist.prep.scan;

import static java.util.Objects.requireNonNull;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.files.DataFiles;
import io.shortlist.prep.files.TableFolder;
import io.shortlist.prep.table.Choices;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Opens Delta, Iceberg, Hudi and Paimon tables through the readers that the user's Spark has. */
public final class TableReaders {
  private static final ThreadLocal<Supplier<SparkSession>> STARTER = new ThreadLocal<>();

  /**
   * One reader.
   *
   * @param source its class
   * @param artifact its coordinates, with places for Spark's version and Scala's
   * @param builds the versions of Spark for which those coordinates are known to exist
   */
  private record Reader(String source, String artifact, List<String> builds, String settings) {}

  private static final Map<TableFolder.Kind, Reader> READERS =
      Map.of(
          TableFolder.Kind.DELTA,
          new Reader(
              "org.apache.spark.sql.delta.sources.DeltaDataSource",
              "io.delta:delta-spark_%2$s:3.3.2",
              List.of("3.5"),
              " --conf spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension"
                  + " --conf spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog"),
          TableFolder.Kind.ICEBERG,
          new Reader(
              "org.apache.iceberg.spark.source.IcebergSource",
              "org.apache.iceberg:iceberg-spark-runtime-%s_%s:1.12.0",
              List.of("3.5", "4.1"),
              ""),
          TableFolder.Kind.HUDI,
          new Reader(
              "org.apache.hudi.DefaultSource",
              "org.apache.hudi:hudi-spark%s-bundle_%s:1.0.2",
              List.of("3.5"),
              " --conf spark.sql.extensions=org.apache.spark.sql.hudi.HoodieSparkSessionExtension"),
          TableFolder.Kind.PAIMON,
          new Reader(
              "org.apache.paimon.spark.SparkSource",
              "org.apache.paimon:paimon-spark-%s:VERSION",
              List.of("3.5"),
              " --conf spark.sql.extensions=org.apache.paimon.spark.extensions.PaimonSparkSessionExtensions"));

  private TableReaders() {}

  /** Lets this thread read a table of items before Spark has started, by starting it. */
  public static void startSparkWith(@Nullable Supplier<SparkSession> starter) {
    STARTER.set(starter);
  }

  static SparkSession session() {
    Supplier<SparkSession> starter = STARTER.get();
    return starter != null ? starter.get() : SparkSession.active();
  }

  /** The table's current rows. Without its reader it is refused, with the options that add it. */
  public static Dataset<Row> read(Supplier<SparkSession> spark, TableFolder table) {
    Reader reader = requireNonNull(READERS.get(table.kind()));
    try {
      Class.forName(reader.source(), false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw new BadInputException(
          "%s, whose files also hold deleted rows, and this Spark lacks its reader. %s"
              .formatted(table.description(), remedy(reader)),
          e);
    }
    SparkSession session = spark.get();
    try {
      return table.kind() == TableFolder.Kind.ICEBERG
          ? iceberg(session, table.path())
          : session.read().format(Choices.label(table.kind())).load(table.path().toString());
    } catch (Exception e) { // Spark throws checked exceptions undeclared.
      throw new BadInputException(
          "%s that its reader cannot open by its path. If a catalog has it, name it with --sql \"select * from TABLE\".%s The reader says: %s"
              .formatted(
                  table.description(),
                  reader.settings().isEmpty()
                      ? ""
                      : " Spark must be started with" + reader.settings() + ".",
                  SparkFaults.said(e)),
          e);
    }
  }

  /**
   * Iceberg opens a path through the active session's default catalog, which it would make a Hive
   * one. A copy of the session gets a catalog that needs no metastore.
   */
  private static Dataset<Row> iceberg(SparkSession spark, Path table) {
    SparkSession copy = DataFiles.copyOf(spark);
    String catalog = "spark.sql.catalog.default_iceberg";
    if (!copy.conf().contains(catalog)) {
      copy.conf().set(catalog, "org.apache.iceberg.spark.SparkCatalog");
      copy.conf().set(catalog + ".type", "hadoop");
      copy.conf().set(catalog + ".warehouse", table.toString());
    }
    SparkSession active =
        SparkSession.getActiveSession().isDefined() ? SparkSession.active() : spark;
    SparkSession.setActiveSession(copy);
    try {
      return copy.read().format("iceberg").load(table.toString());
    } finally {
      SparkSession.setActiveSession(active);
    }
  }

  private static String remedy(Reader reader) {
    String spark =
        org.apache.spark.package$.MODULE$.SPARK_VERSION().replaceFirst("^(\\d+\\.\\d+).*", "$1");
    String language =
        scala.util.Properties.versionNumberString().replaceFirst("^(\\d+\\.\\d+).*", "$1");
    if (reader.builds().contains(spark)) {
      return "Put before the command: --packages "
          + reader.artifact().formatted(spark, language)
          + reader.settings();
    }
    return "Add its build for Spark %s, if there is one, with --packages. Or run on Spark 3.5 (SHORTLIST_SPARK=embedded-3.5), and put before the command: --packages %s%s"
        .formatted(spark, reader.artifact().formatted("3.5", "2.12"), reader.settings());
  }
}
