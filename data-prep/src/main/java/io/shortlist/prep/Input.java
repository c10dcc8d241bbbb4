package io.shortlist.prep;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.cluster.Engine;
import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.load.InputSettings;
import io.shortlist.prep.load.InputSettings.Kind;
import io.shortlist.prep.load.Loader;
import io.shortlist.prep.load.Prepared;
import io.shortlist.prep.load.Workload;
import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.Nearest;
import io.shortlist.prep.option.Choices;
import io.shortlist.prep.scan.DataFrameSource;
import io.shortlist.prep.scan.PathSource;
import io.shortlist.prep.scan.Source;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Delimiter;
import io.shortlist.prep.table.Numbers;
import io.shortlist.prep.table.ReadOptions;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Says where the requests are and how to read them. It is immutable: each method returns a changed
 * copy. Methods take the same words as the command line's options of the same name.
 *
 * <pre>{@code
 * try (Workload workload =
 *     Input.log("ratings.csv").model(Model.TOPICS).items("movies.csv").load(spark)) { ... }
 * }</pre>
 *
 * <p>A path is a file, a folder or a glob on any Hadoop file system. Bad options and bad data throw
 * {@link BadInputException}, at the latest from {@link #load}.
 */
public final class Input {
  private final Kind kind;
  private final @Nullable Source source;
  private final Consumer<InputSettings> choices;

  private Input(Kind kind, @Nullable Source source, Consumer<InputSettings> choices) {
    this.kind = kind;
    this.source = source;
    this.choices = choices;
  }

  private static Input of(Kind kind, @Nullable Source source) {
    return new Input(kind, source, settings -> {});
  }

  /** Objectives as JSON Lines or Parquet, or a folder that {@link Prepared} wrote. */
  public static Input objectives(String path) {
    return of(Kind.OBJECTIVES, new PathSource(path));
  }

  public static Input objectives(Dataset<Row> table) {
    return of(Kind.OBJECTIVES, new DataFrameSource("The DataFrame", table));
  }

  /** A log with a row for each (request, item), baskets, or an edge list. */
  public static Input log(String path) {
    return of(Kind.LOG, new PathSource(path));
  }

  public static Input log(Dataset<Row> table) {
    return of(Kind.LOG, new DataFrameSource("The DataFrame", table));
  }

  /** A log whose rows are those of a Spark SQL query over the session's tables. */
  public static Input sql(String query) {
    return of(Kind.LOG, null).query(query);
  }

  /** Takes the rows of a Spark SQL query instead, in which this log is the view {@code log}. */
  public Input query(String sql) {
    require(!sql.isBlank(), "--sql is empty. Give it a SELECT whose rows are the log.");
    return with(settings -> settings.query = sql);
  }

  /** Runs the query for each day, with its date for {date}. The last day must have rows. */
  public Input queryDays(List<LocalDate> days) {
    List<LocalDate> copy = List.copyOf(days);
    return with(settings -> settings.days = copy);
  }

  /** Quadratic objectives: rows of JSON Lines or Parquet with h, H and perhaps items. */
  public static Input teams(String path) {
    return of(Kind.TEAMS, new PathSource(path));
  }

  /** Facility location over the items' vectors. Without request embeddings, items stand in. */
  public static Input itemEmbeddings(String path) {
    return of(Kind.EMBEDDINGS, new PathSource(path));
  }

  public Input requestEmbeddings(String path) {
    return with(settings -> settings.requestEmbeddings = new PathSource(path));
  }

  /** A file of items, with their titles and topics. They all join the ground set. */
  public Input items(String path) {
    return with(settings -> settings.items = new PathSource(path));
  }

  public Input items(Dataset<Row> table) {
    return with(settings -> settings.items = new DataFrameSource("The DataFrame of items", table));
  }

  /**
   * Requires sound costs in the column "cost" of the items. Without this, it cannot fail a load.
   */
  public Input withCosts() {
    return with(settings -> settings.needsCosts = true);
  }

  /** Adds ids to the ground set. */
  public Input alsoItems(Collection<String> ids) {
    List<String> copy = List.copyOf(ids);
    return with(settings -> settings.alsoItems.addAll(copy));
  }

  public Input model(Model model) {
    return with(settings -> settings.model = model);
  }

  public Input model(String label) {
    return model(Model.named(label));
  }

  /** The most that a request is worth under {@link Model#SUM}. */
  public Input cap(double cap) {
    require(cap > 0, "--cap must be above 0.");
    return with(settings -> settings.cap = cap);
  }

  /** Rows that score less add nothing. Their requests still count. */
  public Input minScore(double least) {
    require(least >= 0 && Double.isFinite(least), "--min-score must be a number from 0 up.");
    return with(settings -> settings.minScore = least);
  }

  /** Keeps the rows at or after this time. */
  public Input from(Instant time) {
    return with(settings -> settings.from = time.toEpochMilli());
  }

  /** Keeps the rows before this time. */
  public Input until(Instant time) {
    return with(settings -> settings.until = time.toEpochMilli());
  }

  /** Halves a request's weight for each such span between its last row and the input's last. */
  public Input halfLife(Duration span) {
    require(span.toMillis() > 0, "--half-life must be above 0.");
    return with(settings -> settings.halfLife = (double) span.toMillis());
  }

  /** A column's name, dotted if it is nested, or its number from 1. */
  public Input requestColumn(String column) {
    return column(ColumnRole.REQUEST, column);
  }

  public Input itemColumn(String column) {
    return column(ColumnRole.ITEM, column);
  }

  /** With "none", every row scores 1. */
  public Input scoreColumn(String column) {
    return column(ColumnRole.SCORE, column);
  }

  public Input timeColumn(String column) {
    return column(ColumnRole.TIME, column);
  }

  /** How much a request counts in the mean. It must be the same on all of a request's rows. */
  public Input weightColumn(String column) {
    return column(ColumnRole.WEIGHT, column);
  }

  public Input embeddingColumn(String column) {
    return column(ColumnRole.EMBEDDING, column);
  }

  /**
   * One of auto, csv, tsv, jsonl, parquet, orc, avro, matrix-market, baskets, adjacency, matrix and
   * trec.
   */
  public Input format(String label) {
    ReadOptions.Format format = Choices.named(ReadOptions.Format.class, "--format", label);
    return with(settings -> settings.options.format = format);
  }

  /** A symbol, or one of comma, tab, semicolon, pipe, colons and space. */
  public Input delimiter(String symbol) {
    Delimiter delimiter = Delimiter.named(symbol);
    return with(settings -> settings.options.delimiter = delimiter);
  }

  public Input withHeader() {
    return with(settings -> settings.options.header = true);
  }

  public Input withoutHeader() {
    return with(settings -> settings.options.header = false);
  }

  /** The encoding of text without a byte-order mark, in the input and in the item file. */
  public Input encoding(Charset charset) {
    return with(settings -> settings.options.encoding = charset.name());
  }

  /** The decimal mark: point or comma. */
  public Input decimal(String label) {
    Numbers.Mark mark = Choices.named(Numbers.Mark.class, "--decimal", label);
    return with(settings -> settings.options.decimal = mark);
  }

  /**
   * A java.time pattern, or one of day-first, month-first, seconds, milliseconds and spreadsheet.
   */
  public Input timeFormat(String format) {
    return with(settings -> settings.options.timeFormat = format);
  }

  /** Sets bad rows aside, where the first would otherwise stop the load. */
  public Input skippingBadRows() {
    return with(settings -> settings.options.skipBadRows = true);
  }

  /** How many of its most similar items a request values, for embeddings and ALS. */
  public Input nearest(int count) {
    require(count >= 1, "--nearest must be at least 1.");
    return with(settings -> settings.nearest = count);
  }

  /** How those items are found: auto, exact or index. */
  public Input nearestSearch(String label) {
    Nearest.Search search = Choices.named(Nearest.Search.class, "--nearest-search", label);
    return with(settings -> settings.nearestSearch = search);
  }

  /** One of cosine, dot and euclidean. */
  public Input similarity(String label) {
    Nearest.Similarity similarity = Choices.named(Nearest.Similarity.class, "--similarity", label);
    return with(settings -> settings.similarity = similarity);
  }

  /** The length of the vectors that ALS learns. */
  public Input rank(int rank) {
    require(rank >= 1 && rank <= 1000, "--rank must be from 1 to 1000.");
    return with(settings -> settings.rank = rank);
  }

  /** What the scores are to ALS: implicit (counts) or explicit (ratings). */
  public Input feedback(String label) {
    Als.Feedback feedback = Choices.named(Als.Feedback.class, "--feedback", label);
    return with(settings -> settings.feedback = feedback);
  }

  /** How many cascades to sample. Each is a request. */
  public Input cascades(int count) {
    require(count >= 1 && count <= 10_000_000, "--cascades must be from 1 to 10,000,000.");
    return with(settings -> settings.cascades = count);
  }

  /** The probability of every edge, in place of the file's own. */
  public Input edgeProbability(double probability) {
    require(probability >= 0 && probability <= 1, "--edge-probability must be from 0 to 1.");
    return with(settings -> settings.edgeProbability = probability);
  }

  /** Lets influence run both ways along every edge. */
  public Input undirected() {
    return with(settings -> settings.undirected = true);
  }

  /** The seed of the models that draw at random: influence and ALS. */
  public Input seed(long seed) {
    return with(settings -> settings.seed = seed);
  }

  /** The source and its model in a few words, such as "clicks.csv, model sum". */
  public String description() {
    InputSettings all = settings();
    return all.name() + (kind == Kind.LOG ? ", model " + all.model().label() : "");
  }

  /** Reads and checks the whole input. */
  public Workload load(SparkSession spark) {
    return load(spark, Engine.AUTO);
  }

  /** The same, for a run whose passes are to be made on this engine. */
  public Workload load(SparkSession spark, Engine engine) {
    return Loader.load(spark, settings(), Placement.of(spark.sparkContext(), engine));
  }

  /** Lets tests split small files. */
  Input splitBytes(long bytes) {
    return with(settings -> settings.options.splitBytes = bytes);
  }

  private InputSettings settings() {
    InputSettings settings = new InputSettings(kind, source);
    choices.accept(settings);
    return settings;
  }

  private Input column(ColumnRole role, String column) {
    return with(settings -> settings.options.columns.put(role, column));
  }

  private Input with(Consumer<InputSettings> choice) {
    return new Input(kind, source, choices.andThen(choice));
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }
}
