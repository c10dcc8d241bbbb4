package io.shortlist.prep.scan;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.io.Serializable;
import java.util.List;

/** One kind of input: how its rows are checked and packed. It is sent to the executors. */
public interface Reading extends Serializable {
  /** The most rows, or (term, item) pairs, of one request. */
  int LARGEST_REQUEST = 5_000_000;

  /** Packs the rows of one split. */
  interface Parser {
    /** Packs the cursor's row, or throws BadRowException having written nothing of it. */
    void parse(Packer out, IdTable items);

    /** The titles that the chunk's rows gave its items, packed by {@link TitleVotes}. */
    default byte[] titles(IdTable items) {
      return new byte[0];
    }

    /** Where the last request of the chunk starts in its data. Asked once, as the chunk ends. */
    default int lastRequest() {
      return 0;
    }

    /** Writes whatever is held back, as a chunk ends. It may still refuse the input. */
    default void flush(Packer out) {}

    /** Bytes held back, roughly. */
    default int pending() {
      return 0;
    }
  }

  TableKind shape();

  ReadOptions options();

  /** A parser of the cursor, which stands at its first row. */
  Parser open(Cursor rows, SplitTally tally);

  /** The size at which a chunk ends. */
  default int chunkBytes() {
    return 16 << 20;
  }

  /** The columns worth fetching from a columnar source. */
  default List<Integer> usedColumns(Layout layout) {
    return layout.columns();
  }
}
