package io.shortlist.prep.load;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Input;
import io.shortlist.prep.Model;
import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.Nearest;
import io.shortlist.prep.option.Choices;
import io.shortlist.prep.parse.Query;
import io.shortlist.prep.scan.Source;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Times;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Input} with its choices applied. A null field was not stated. */
public final class InputSettings {
  /** What the rows of the main source are. */
  public enum Kind {
    OBJECTIVES,
    LOG,
    TEAMS,
    EMBEDDINGS
  }

  public final Kind kind;

  /** Null for a query that needs no log. */
  public final @Nullable Source source;

  public @Nullable String query;
  public List<LocalDate> days = List.of();
  public Nearest.@Nullable Search nearestSearch;
  public final ReadOptions options = new ReadOptions();
  public final List<String> alsoItems = new ArrayList<>();
  public @Nullable Source items;
  public @Nullable Source requestEmbeddings;
  public @Nullable Model model;
  public @Nullable Double cap;
  public @Nullable Double minScore;
  public long from = Long.MIN_VALUE;
  public long until = Long.MAX_VALUE;
  public double halfLife = Double.POSITIVE_INFINITY;
  public @Nullable Integer nearest;
  public Nearest.@Nullable Similarity similarity;
  public @Nullable Integer rank;
  public Als.@Nullable Feedback feedback;
  public @Nullable Integer cascades;
  public @Nullable Double edgeProbability;
  public boolean undirected;
  public boolean needsCosts;
  public long seed;

  public InputSettings(Kind kind, @Nullable Source source) {
    this.kind = kind;
    this.source = source;
  }

  /** What messages call the input. */
  public String name() {
    return source == null ? Query.NAME : source.name();
  }

  public Model model() {
    return model == null ? Model.SUM : model;
  }

  public boolean is(Model wanted) {
    return kind == Kind.LOG && model() == wanted;
  }

  public TimeRule timeRule() {
    String column = options.columns.getOrDefault(ColumnRole.TIME, ReadOptions.NO_COLUMN);
    boolean stated = !column.equalsIgnoreCase(ReadOptions.NO_COLUMN) || options.timeFormat != null;
    return new TimeRule(from, until, halfLife, stated);
  }

  /** Refuses options that would have no effect, since whoever gave them expected one. */
  public void check() {
    Times.checkFormat(options.timeFormat);
    boolean log = kind == Kind.LOG;
    boolean embeddings = kind == Kind.EMBEDDINGS;
    boolean influence = is(Model.INFLUENCE);
    only(log, model != null, "--model", "--log");
    only(log, query != null, "--sql", "--log, or alone");
    only(
        embeddings || is(Model.ALS),
        nearestSearch != null,
        "--nearest-search",
        "embeddings or --model als");
    only(
        log && !influence,
        options.columns.containsKey(ColumnRole.WEIGHT),
        "--weight-column",
        "a log of requests");
    boolean formed =
        options.format != ReadOptions.Format.AUTO
            || options.delimiter != null
            || options.header != null;
    only(source != null, formed, "Each of --format, --delimiter and --header", "--log");
    only(is(Model.SUM), cap != null, "--cap", "--log with --model sum");
    only(log && !influence, minScore != null, "--min-score", "a log of scores");
    only(embeddings || is(Model.ALS), nearest != null, "--nearest", "embeddings or --model als");
    only(embeddings, similarity != null, "--similarity", "--item-embeddings");
    only(embeddings, requestEmbeddings != null, "--request-embeddings", "--item-embeddings");
    only(is(Model.ALS), rank != null, "--rank", "--model als");
    only(is(Model.ALS), feedback != null, "--feedback", "--model als");
    only(influence, cascades != null, "--cascades", "--model influence");
    only(influence, edgeProbability != null, "--edge-probability", "--model influence");
    only(influence, undirected, "--undirected", "--model influence");
    only(
        !influence, timeRule().isRequired(), "A time option", "input with times, not an edge list");
    only(log, options.delimiter != null, "--delimiter", "--log");
    only(log, options.header != null, "--header", "--log");
    only(log, options.decimal != null, "--decimal", "--log");
    List<ReadOptions.Format> nested =
        List.of(
            ReadOptions.Format.AUTO,
            ReadOptions.Format.JSONL,
            ReadOptions.Format.PARQUET,
            ReadOptions.Format.ORC,
            ReadOptions.Format.AVRO);
    only(log, !nested.contains(options.format), "This --format", "--log");
    only(
        !influence,
        query == null && (options.format.isRagged() || options.format == ReadOptions.Format.MATRIX),
        "--format " + Choices.label(options.format),
        "other models, or with --sql");
    for (ColumnRole role : options.columns.keySet()) {
      boolean id = role == ColumnRole.REQUEST || role == ColumnRole.ITEM;
      boolean vector = role == ColumnRole.EMBEDDING;
      only(
          vector ? embeddings : log || (embeddings && id),
          true,
          role.option(),
          vector ? "--item-embeddings" : "--log");
    }
  }

  private static void only(boolean applies, boolean given, String option, String where) {
    if (given && !applies) {
      throw new BadInputException(option + " goes only with " + where + ". Leave it out.");
    }
  }
}
