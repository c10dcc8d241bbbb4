package io.shortlist.prep.table;

import io.shortlist.prep.cell.Numbers;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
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
    BASKETS,
    TREC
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

  /** Column names, or numbers from 1. */
  public final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);

  /** The most bytes of one text file that a task reads. */
  public long splitBytes = 32L << 20;

  /** The options that also hold for the files beside the main input. */
  public ReadOptions forSideFiles() {
    ReadOptions side = new ReadOptions();
    side.encoding = encoding;
    return side;
  }
}
