package io.shortlist.prep;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.model.Als;
import io.shortlist.prep.model.Nearest;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.Role;
import io.shortlist.prep.table.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Input} with its choices applied. A null field was not stated. */
final class Settings {
  /** What the rows of the main source are. */
  enum Kind {
    OBJECTIVES,
    LOG,
    TEAMS,
    EMBEDDINGS
  }

  final Kind kind;
  final Source source;
  final ReadOptions options = new ReadOptions();
  final List<String> alsoItems = new ArrayList<>();
  @Nullable Source items;
  @Nullable Source requestEmbeddings;
  @Nullable Model model;
  @Nullable Double cap;
  @Nullable Double minScore;
  long from = Long.MIN_VALUE;
  long until = Long.MAX_VALUE;
  double halfLife = Double.POSITIVE_INFINITY;
  @Nullable Integer nearest;
  Nearest.@Nullable Similarity similarity;
  @Nullable Integer rank;
  Als.@Nullable Feedback feedback;
  @Nullable Integer cascades;
  @Nullable Double edgeProbability;
  boolean undirected;
  long seed;

  Settings(Kind kind, Source source) {
    this.kind = kind;
    this.source = source;
  }

  Model model() {
    return model == null ? Model.SUM : model;
  }

  boolean is(Model wanted) {
    return kind == Kind.LOG && model() == wanted;
  }

  TimeRule timeRule() {
    String column = options.columns.getOrDefault(Role.TIME, ReadOptions.NO_COLUMN);
    boolean stated = !column.equalsIgnoreCase(ReadOptions.NO_COLUMN) || options.timeFormat != null;
    return new TimeRule(from, until, halfLife, stated);
  }

  /** Refuses options that would have no effect, since whoever gave them expected one. */
  void check() {
    Times.checkFormat(options.timeFormat);
    boolean log = kind == Kind.LOG;
    boolean embeddings = kind == Kind.EMBEDDINGS;
    boolean influence = is(Model.INFLUENCE);
    only(log, model != null, "--model", "--log");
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
        List.of(ReadOptions.Format.AUTO, ReadOptions.Format.JSONL, ReadOptions.Format.PARQUET);
    only(log, !nested.contains(options.format), "This --format", "--log");
    only(
        !influence,
        options.format == ReadOptions.Format.BASKETS,
        "--format baskets",
        "other models");
    for (Role role : options.columns.keySet()) {
      boolean id = role == Role.REQUEST || role == Role.ITEM;
      boolean vector = role == Role.EMBEDDING;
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
