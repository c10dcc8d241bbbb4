package io.shortlist.prep.table;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the user said about an input's form. A null field is left to detection. */
public final class ReadOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The kinds of file. */
  public enum Format {
    AUTO,
    CSV,
    TSV,
    JSONL,
    PARQUET,
    ORC,
    AVRO,
    MATRIX_MARKET,
    BASKETS,
    ADJACENCY,
    MATRIX,
    TREC;

    /** Whether each line is a list of any length. */
    public boolean isRagged() {
      return this == BASKETS || this == ADJACENCY;
    }
  }

  /** In place of a column's name: do not read one. */
  public static final String NO_COLUMN = "none";

  public Format format = Format.AUTO;
  public @Nullable Delimiter delimiter;
  public @Nullable String encoding;
  public @Nullable Boolean header;
  public Numbers.@Nullable Mark decimal;
  public @Nullable String timeFormat;
  public boolean skipBadRows;

  /** Whether 3/4/2024 has its day first, once a pass over the column has settled that. */
  public @Nullable Boolean dayFirst;

  /** The names of the requests and items that a pass over the log has shown to be totals. */
  public final Set<String> totalRequests = new HashSet<>();

  public final Set<String> totalItems = new HashSet<>();

  /**
   * For a matrix that a query reads: the user's word on a first column that could name the rows.
   */
  public @Nullable String matrixRequest;

  /** Column names, or numbers from 1. */
  public final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);

  /** The most bytes of one text file that a task reads. */
  public long splitBytes = 32L << 20;

  /** The options for the log that a query selects from: its form, and not its columns' meaning. */
  public ReadOptions forView() {
    ReadOptions view = forSideFiles();
    view.format = format;
    view.matrixRequest = columns.get(ColumnRole.REQUEST);
    view.delimiter = delimiter;
    view.header = header;
    view.decimal = decimal;
    view.skipBadRows = skipBadRows;
    view.splitBytes = splitBytes;
    return view;
  }

  /** The options that also hold for the files beside the main input. */
  public ReadOptions forSideFiles() {
    ReadOptions side = new ReadOptions();
    side.encoding = encoding;
    return side;
  }
}
