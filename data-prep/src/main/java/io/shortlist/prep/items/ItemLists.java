package io.shortlist.prep.items;

import io.shortlist.prep.scan.SideTable;
import io.shortlist.prep.table.TableKind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Reads lists of item ids: catalogs, and items to keep or to exclude. */
public final class ItemLists {
  private ItemLists() {}

  /**
   * The distinct ids of the column "item", or else of the first column, in the file's order. A file
   * with only a header is an empty list.
   */
  public static List<String> read(Configuration conf, String path) {
    Set<String> ids = new LinkedHashSet<>();
    SideTable.read(
        conf,
        path,
        TableKind.ITEMS,
        row -> {
          int column = ItemColumns.idColumn(row.layout());
          row.select(List.of(column), List.of());
          return () -> ids.add(ItemFile.id(row, row.cells(), column));
        });
    return List.copyOf(ids);
  }
}
