package io.shortlist.prep.items;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The cost column of item files. Its faults are kept back, and matter only if costs do. */
final class CostColumn {
  final Map<String, Double> byItem = new HashMap<>();
  boolean found;
  @Nullable String fault;

  /** Takes in each row's cost, given its item. */
  BiConsumer<Cursor, String> reader(Layout layout, int id) {
    List<Integer> columns = new ArrayList<>(ColumnRole.COST.candidates(layout.names()));
    columns.remove((Integer) id);
    found |= !columns.isEmpty();
    if (columns.size() > 1) {
      fault = layout.file() + " has several columns of costs: " + layout.describe(columns) + ".";
    }
    if (columns.size() != 1) {
      return (row, item) -> {};
    }
    Numbers numbers = new Numbers("cost", layout, columns.get(0), null);
    return (row, item) -> {
      try {
        if (fault == null) {
          add(item, row.cells(), columns.get(0), numbers);
        }
      } catch (BadRowException e) {
        fault =
            "%s, %s %d: for the item %s, %s. Fix the row."
                .formatted(
                    layout.file(),
                    layout.delimiter() == null ? "row" : "line",
                    row.line(),
                    quote(item),
                    e.reasonInSideFile());
      }
    };
  }

  private void add(String item, Cells cells, int column, Numbers numbers) {
    if (cells.isEmpty(column)) {
      return;
    }
    double cost = numbers.parse(cells, column);
    if (cost < 0) {
      throw new BadRowException("the cost " + quote(cells.text(column)) + " is negative");
    }
    if (numbers.seen().size() > 1) {
      throw new BadRowException("the cost has another decimal mark than those before it");
    }
    Double earlier = byItem.put(item, cost);
    if (earlier != null && earlier != cost) {
      throw new BadRowException(
          "the cost is %s here, but %s on an earlier row".formatted(cost, earlier));
    }
  }
}
