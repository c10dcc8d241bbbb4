package io.shortlist.prep.pack;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the ground set on their way to the executors. They travel end to end, a fifth of the
 * size of their table, which each executor builds once.
 */
public final class SharedIds implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] packed;
  private transient @Nullable IdTable table;

  public SharedIds(List<String> ids) {
    packed = PackedIds.of(ids);
  }

  /** Each id has its place in the list as its number. */
  public synchronized IdTable table() {
    if (table == null) {
      table = IdTable.ofPacked(packed);
    }
    return table;
  }
}
