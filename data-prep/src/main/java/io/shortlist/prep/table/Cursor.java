package io.shortlist.prep.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Steps through rows, whatever they are stored in. */
public interface Cursor extends Closeable {
  Layout layout();

  /** Moves to the next row. A {@link BadRowException} from here means that reading cannot go on. */
  boolean next() throws IOException;

  /** The row as a flat list. A {@link BadRowException} from here concerns this row alone. */
  Cells cells();

  /** The row as a nested object. */
  JsonNode document();

  /** Whether this row leaves out a column, as a JSON object can. */
  default boolean lacks(int column) {
    return false;
  }

  /** Whether the value that a cell was made from can be an id. Text always can. */
  default boolean isId(int column) {
    return true;
  }

  /** Where the row is; for text, its line within the split. */
  long line();

  /** The row as it stands in the input. */
  String raw();

  /** What was assumed about the text so far. */
  default List<String> notes() {
    return List.of();
  }
}
