package io.shortlist.prep.load;

import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.items.ItemTable;

/**
 * Counts the rows of an item file, and stops taking them in once the driver has no room for more.
 */
final class ItemFileSize {
  /** The bytes of an id with its title, for the advice on how much memory would do. */
  private static final long USUAL_TEXT = 50;

  private final Placement placement;
  private long rows;

  ItemFileSize(Placement placement) {
    this.placement = placement;
  }

  ItemTable.RowReader limiting(ItemTable.RowReader reader) {
    return (cursor, idColumn) -> {
      Runnable row = reader.open(cursor, idColumn);
      return () -> {
        if (placement.holdsItems(++rows, 0)) {
          row.run();
        }
      };
    };
  }

  /** Refuses a file that was not taken in whole. */
  void check(String file) {
    if (!placement.holdsItems(rows, 0)) {
      placement.besideItems(file, rows, USUAL_TEXT * rows);
    }
  }
}
