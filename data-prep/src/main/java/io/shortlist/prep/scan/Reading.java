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
    void parse(Cursor row, Packer out, IdTable items);

    /** Writes whatever is held back, as a chunk ends. */
    default void flush(Packer out) {}

    /** Bytes held back, roughly. */
    default int pending() {
      return 0;
    }
  }

  TableKind shape();

  ReadOptions options();

  Parser open(Layout layout, Tally tally);

  /** The columns worth fetching from a columnar source. */
  default List<Integer> usedColumns(Layout layout) {
    return layout.columns();
  }
}
