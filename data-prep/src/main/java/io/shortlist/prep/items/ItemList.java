package io.shortlist.prep.items;

import io.shortlist.prep.scan.PathSource;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Item ids that a caller or a file lists: a catalog, or items to keep or to exclude. */
public final class ItemList {
  private final @Nullable ItemTable table;
  private final List<String> given;

  private ItemList(@Nullable ItemTable table, List<String> given) {
    this.table = table;
    this.given = given;
  }

  public static ItemList of(Collection<String> ids) {
    return new ItemList(null, ids.stream().distinct().toList());
  }

  /** A file with only a header is an empty list. */
  public static ItemList inFile(Configuration conf, String path) {
    return new ItemList(
        new ItemTable(new PathSource(path), conf, TableKind.ITEMS, new ReadOptions()), List.of());
  }

  /** What messages call the list: its file, or else the option that gave it. */
  public String nameOr(String option) {
    return table == null ? option : table.name();
  }

  /** The distinct ids in their order, from the column that the names in the file point to. */
  public List<String> ids() {
    return ids(LoggedIds.NONE, note -> {});
  }

  /** The same from the column that suits the input. */
  public List<String> ids(LoggedIds input, Consumer<String> notes) {
    if (table == null) {
      return given;
    }
    Set<String> ids = new LinkedHashSet<>();
    table
        .read(
            input,
            IdColumn.Use.LISTS,
            (row, column) -> {
              row.select(List.of(column), List.of());
              return () -> ids.add(ItemFile.id(row, row.cells(), column));
            })
        .forEach(notes);
    input.requireSeparateIds(table.name(), ids);
    return List.copyOf(ids);
  }
}
