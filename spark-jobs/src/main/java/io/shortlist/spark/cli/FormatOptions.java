package io.shortlist.spark.cli;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.Input;
import io.shortlist.prep.option.Choices;
import java.nio.charset.Charset;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override what would be recognized of a file's form. */
final class FormatOptions {
  private enum Header {
    YES,
    NO
  }

  private enum BadRows {
    STOP,
    SKIP
  }

  @Option(
      names = "--format",
      paramLabel = "F",
      order = 150,
      description =
          "auto (default), csv, tsv, jsonl, parquet, orc, avro, matrix-market, trec, baskets (a list of items a line), adjacency (a request, then its items) or matrix (a column per item).")
  private @Nullable String format;

  @Option(
      names = "--request-column",
      paramLabel = "C",
      order = 151,
      description = "The column of requests, by name (dotted if nested) or by number from 1.")
  private @Nullable String requestColumn;

  @Option(
      names = "--item-column",
      paramLabel = "C",
      order = 152,
      description = "The column of items.")
  private @Nullable String itemColumn;

  @Option(
      names = "--score-column",
      paramLabel = "C",
      order = 153,
      description = "The column of scores, or none.")
  private @Nullable String scoreColumn;

  @Option(
      names = "--time-column",
      paramLabel = "C",
      order = 154,
      description = "The column of times, or none.")
  private @Nullable String timeColumn;

  @Option(
      names = "--weight-column",
      paramLabel = "C",
      order = 154,
      description = "The column of a request's weight, the same on all its rows.")
  private @Nullable String weightColumn;

  @Option(
      names = "--embedding-column",
      paramLabel = "C",
      order = 155,
      description = "The column of vectors.")
  private @Nullable String embeddingColumn;

  @Option(
      names = "--delimiter",
      paramLabel = "D",
      order = 156,
      description = "comma, tab, semicolon, pipe, colons or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      order = 157,
      description = "Whether the first row names the columns.")
  private @Nullable String header;

  @Option(
      names = "--encoding",
      paramLabel = "E",
      order = 158,
      description = "The encoding of text files, such as Shift_JIS.")
  private @Nullable String encoding;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      order = 159,
      description = "The decimal mark.")
  private @Nullable String decimal;

  @Option(
      names = "--time-format",
      paramLabel = "F",
      order = 160,
      description =
          "A pattern such as d/M/yyyy, or day-first, month-first, seconds, milliseconds or spreadsheet.")
  private @Nullable String timeFormat;

  @Option(
      names = "--bad-rows",
      paramLabel = "stop|skip",
      order = 161,
      description = "Stop at a bad row (default), or skip it and keep it in bad-rows.csv.")
  private @Nullable String badRows;

  Input applyTo(Input source) {
    Input input = source;
    input = given(input, format, Input::format);
    input = given(input, requestColumn, Input::requestColumn);
    input = given(input, itemColumn, Input::itemColumn);
    input = given(input, scoreColumn, Input::scoreColumn);
    input = given(input, timeColumn, Input::timeColumn);
    input = given(input, weightColumn, Input::weightColumn);
    input = given(input, embeddingColumn, Input::embeddingColumn);
    input = given(input, delimiter, Input::delimiter);
    input = given(input, decimal, Input::decimal);
    input = given(input, timeFormat, Input::timeFormat);
    input = given(input, encoding, (in, name) -> in.encoding(charset(name)));
    if (header != null) {
      boolean present = Choices.named(Header.class, "--header", header) == Header.YES;
      input = present ? input.withHeader() : input.withoutHeader();
    }
    if (badRows != null && Choices.named(BadRows.class, "--bad-rows", badRows) == BadRows.SKIP) {
      input = input.skippingBadRows();
    }
    return input;
  }

  /** Applies an option if the user gave it. */
  static <T> Input given(Input input, @Nullable T value, BiFunction<Input, T, Input> option) {
    return value == null ? input : option.apply(input, value);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--encoding cannot be \"%s\". Use a name such as UTF-8, windows-1251 or Shift_JIS."
              .formatted(name),
          e);
    }
  }
}
