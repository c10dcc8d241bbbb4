package io.shortlist.prep.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps through rows, whatever they are stored in. */
public interface Cursor extends Closeable {
  Layout layout();

  /** Moves to the next row. A {@link BadRowException} from here means that reading cannot go on. */
  boolean next() throws IOException;

  /**
   * Says which columns matter, from this row on, so that no other can fail a row or cost time.
   * Until then all count as ids.
   *
   * @param ids columns whose text must be exact
   * @param values columns of numbers, times and titles, which may come as typed cells
   */
  void select(Collection<Integer> ids, Collection<Integer> values);

  /** The row as a flat list. A {@link BadRowException} from here concerns this row alone. */
  Cells cells();

  /** The row as a nested object. */
  JsonNode document();

  /** What a cell of {@link #cells} was made from; null if that is the cell itself. */
  default @Nullable JsonNode value(int column) {
    return null;
  }

  /** A selected column's cells in up to a thousand rows near this one, without the empty ones. */
  default List<String> upcoming(int column) {
    return layout().values(column);
  }

  /** The row's line or number, from 1, within the part of the input that this cursor reads. */
  long line();

  /** How many lines or rows have been passed. */
  default long linesRead() {
    return line();
  }

  /** The byte at which the next row starts, for formats whose rows must be found by guessing. */
  default long offset() {
    return 0;
  }

  /** The row as it stands in the input. */
  String raw();

  /** What was assumed so far. */
  default List<String> notes() {
    return List.of();
  }
}
