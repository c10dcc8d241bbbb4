package io.shortlist.spark.cli;

import static io.shortlist.spark.cli.FormatOptions.given;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Input;
import io.shortlist.prep.table.Times;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the requests are and what they are worth. */
final class InputOptions {
  @Option(
      names = "--objectives",
      paramLabel = "PATH",
      order = 100,
      description = "Objectives as JSON Lines or Parquet, or a folder from prepare or generate.")
  private @Nullable String objectives;

  @Option(
      names = "--log",
      paramLabel = "PATH",
      order = 101,
      description =
          "A row for each (request, item), lists of items, a matrix or an edge list: text, JSON Lines, Parquet, ORC, Avro or a table's folder.")
  private @Nullable String log;

  @Option(
      names = "--sql",
      paramLabel = "QUERY",
      order = 101,
      description =
          "Spark SQL whose rows are the log. In it --log is the view log, and other names are the session's tables.")
  private @Nullable String sql;

  /** The days for which nightly runs the query. */
  List<LocalDate> queryDays = List.of();

  @Option(
      names = "--model",
      paramLabel = "M",
      order = 102,
      description =
          "What a request of the log is worth: sum (default), best, coverage, topics, topic-coverage, als or influence.")
  private @Nullable String model;

  @Option(
      names = "--items",
      paramLabel = "FILE",
      order = 103,
      description = "Items with their titles and topics.")
  private @Nullable String items;

  @Option(
      names = "--teams",
      paramLabel = "PATH",
      order = 104,
      description = "Quadratic objectives: rows with h and H.")
  private @Nullable String teams;

  @Option(
      names = "--item-embeddings",
      paramLabel = "PATH",
      order = 105,
      description = "Rows with an id and a vector, for facility location.")
  private @Nullable String itemEmbeddings;

  @Option(
      names = "--request-embeddings",
      paramLabel = "PATH",
      order = 106,
      description = "The requests' vectors (default: the items').")
  private @Nullable String requestEmbeddings;

  @Option(
      names = "--cap",
      paramLabel = "C",
      order = 107,
      description = "The most that a request is worth, for --model sum.")
  private @Nullable Double cap;

  @Option(
      names = "--min-score",
      paramLabel = "S",
      order = 108,
      description = "Rows that score less add nothing.")
  private @Nullable Double minScore;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      order = 109,
      description = "Keep rows at or after this date or time.")
  private @Nullable String from;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      order = 110,
      description = "Keep rows before this date or time.")
  private @Nullable String until;

  @Option(
      names = "--half-life",
      paramLabel = "SPAN",
      order = 111,
      description = "Halve a request's weight with each such span of age, as in 12h, 7d or 2w.")
  private @Nullable String halfLife;

  @Option(
      names = "--nearest",
      paramLabel = "N",
      order = 112,
      description = "Items that a request values, for embeddings and als (default: 50).")
  private @Nullable Integer nearest;

  @Option(
      names = "--nearest-search",
      paramLabel = "S",
      order = 112,
      description =
          "How those items are found: auto (default: an index above 20,000 items and 5,000 requests), exact, or index.")
  private @Nullable String nearestSearch;

  @Option(
      names = "--similarity",
      paramLabel = "S",
      order = 113,
      description = "For embeddings: cosine (default), dot or euclidean.")
  private @Nullable String similarity;

  @Option(
      names = "--rank",
      paramLabel = "N",
      order = 114,
      description = "The length of the vectors that als learns (default: 16).")
  private @Nullable Integer rank;

  @Option(
      names = "--feedback",
      paramLabel = "F",
      order = 115,
      description = "For als, scores are implicit (counts; default) or explicit (ratings).")
  private @Nullable String feedback;

  @Option(
      names = "--cascades",
      paramLabel = "N",
      order = 116,
      description = "Cascades to sample, for influence (default: 100).")
  private @Nullable Integer cascades;

  @Option(
      names = "--edge-probability",
      paramLabel = "P",
      order = 117,
      description = "The chance that an edge passes influence on (default: the file's, else 0.1).")
  private @Nullable Double edgeProbability;

  @Option(
      names = "--undirected",
      order = 118,
      description = "Influence runs both ways along each edge.")
  private boolean undirected;

  @Mixin private FormatOptions form = new FormatOptions();

  Input input() {
    Input input = form.applyTo(source());
    input = given(input, sql, Input::query).queryDays(queryDays);
    input = given(input, model, Input::model);
    input = given(input, nearestSearch, Input::nearestSearch);
    input = given(input, items, Input::items);
    input = given(input, requestEmbeddings, Input::requestEmbeddings);
    input = given(input, cap, Input::cap);
    input = given(input, minScore, Input::minScore);
    input = given(input, nearest, Input::nearest);
    input = given(input, similarity, Input::similarity);
    input = given(input, rank, Input::rank);
    input = given(input, feedback, Input::feedback);
    input = given(input, cascades, Input::cascades);
    input = given(input, edgeProbability, Input::edgeProbability);
    input = given(input, from, (in, text) -> in.from(Times.instant("--from", text)));
    input = given(input, until, (in, text) -> in.until(Times.instant("--until", text)));
    input = given(input, halfLife, (in, text) -> in.halfLife(Times.span("--half-life", text)));
    return undirected ? input.undirected() : input;
  }

  private Input source() {
    if (Stream.of(objectives, log, teams, itemEmbeddings).filter(Objects::nonNull).count() > 1) {
      throw new BadInputException(
          "Give only one of --log, --objectives, --teams and --item-embeddings.");
    } else if (log != null) {
      return Input.log(log);
    } else if (objectives != null) {
      return Input.objectives(objectives);
    } else if (teams != null) {
      return Input.teams(teams);
    } else if (itemEmbeddings != null) {
      return Input.itemEmbeddings(itemEmbeddings);
    } else if (sql != null) {
      return Input.sql(sql);
    }
    throw new BadInputException(
        "There is no input. Give --log, --objectives, --teams or --item-embeddings a path, or --sql a query.");
  }
}
