package io.shortlist.prep.parse;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.scan.DataFrameSource;
import io.shortlist.prep.scan.Source;
import io.shortlist.prep.scan.SparkFaults;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.catalog.TemporaryViewRelation;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.jspecify.annotations.Nullable;

/** A user's Spark SQL, which may read the session's tables and change none. */
public final class Query {
  public static final String NAME = "The query";

  private static final String VIEW = "log";
  private static final String DATE = "{date}";

  private final SparkSession spark;
  private final String text;

  /** Refuses what is not a query, before anything is read. */
  public Query(SparkSession spark, String text) {
    this.spark = spark;
    this.text = text.replaceFirst("[;\\s]+$", "");
    String sample = this.text.replace(DATE, "2000-01-01");
    ParserInterface parser = spark.sessionState().sqlParser();
    SparkFaults.guarded(NAME, () -> parse(parser, sample));
    try {
      parse(
          parser, "(" + sample + "\n)"); // In Spark's grammar, only a query can stand in brackets.
    } catch (BadInputException e) {
      throw new BadInputException(
          "--sql runs queries only, and changes nothing. Give it a SELECT whose rows are the log.",
          e);
    }
  }

  private static Object parse(ParserInterface parser, String sql) {
    try {
      return parser.parsePlan(sql);
    } catch (Exception e) { // Extensions have parsers, and exceptions, of their own.
      throw new BadInputException(
          NAME + " is not valid SQL. Spark says: " + SparkFaults.said(e), e);
    }
  }

  /** What messages call the rows of one day. */
  public static String nameOn(LocalDate day) {
    return NAME + " for " + day;
  }

  /** The query's rows: once, or once for each of the days, which take the place of {date}. */
  public Source rows(@Nullable Dataset<Row> log, List<LocalDate> days) {
    if (days.isEmpty()) {
      if (text.contains(DATE)) {
        throw new BadInputException(
            "{date} in --sql is filled in only by nightly. Write the date itself.");
      }
      return new DataFrameSource(NAME, run(NAME, text, log));
    }
    Map<String, Dataset<Row>> parts = new LinkedHashMap<>();
    days.forEach(
        day -> parts.put(nameOn(day), run(nameOn(day), text.replace(DATE, day.toString()), log)));
    return new DataFrameSource(NAME, parts);
  }

  /**
   * The view exists only while the query is analyzed, and a view of that name that the session has
   * is put back. Spark's public way to drop a view would also uncache the DataFrame behind it.
   */
  private Dataset<Row> run(String name, String sql, @Nullable Dataset<Row> log) {
    if (log == null) {
      return SparkFaults.guarded(name, () -> spark.sql(sql));
    }
    TemporaryViewRelation view = asView(log);
    SessionCatalog catalog = spark.sessionState().catalog();
    synchronized (Query.class) {
      scala.Option<TemporaryViewRelation> own = catalog.getRawTempView(VIEW);
      catalog.createTempView(VIEW, view, true);
      try {
        return SparkFaults.guarded(name, () -> spark.sql(sql));
      } finally {
        catalog.dropTempView(VIEW);
        if (own.isDefined()) {
          catalog.createTempView(VIEW, own.get(), true);
        }
      }
    }
  }

  private static TemporaryViewRelation asView(Dataset<Row> table) {
    String name = "log_" + UUID.randomUUID().toString().replace("-", "");
    SessionCatalog catalog = table.sparkSession().sessionState().catalog();
    table.createOrReplaceTempView(name);
    TemporaryViewRelation view = catalog.getRawTempView(name).get();
    catalog.dropTempView(name);
    return view;
  }
}
