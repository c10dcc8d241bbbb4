package io.shortlist.prep.scan;

import io.shortlist.prep.pack.IdTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Some consecutive rows of one split, checked and packed. Items have numbers local to it. */
public final class Chunk implements Serializable {
  private static final long serialVersionUID = 1L;

  final int split;
  final byte[] items;
  final ArrayList<BadRow> badRows;

  /** Only the last chunk of a split has it. */
  final @Nullable SplitTally tally;

  final byte[] titles;

  /** The rows of the split by a hash of their request, in its last chunk. */
  final long[] buckets;

  private final byte[] data;
  private final int lastRequest;

  Chunk(
      int split,
      byte[] data,
      int lastRequest,
      byte[] items,
      byte[] titles,
      ArrayList<BadRow> badRows,
      @Nullable SplitTally tally) {
    this.split = split;
    this.titles = titles;
    this.data = data;
    this.lastRequest = lastRequest;
    this.items = items;
    this.badRows = badRows;
    this.tally = tally;
    this.buckets = tally == null ? new long[0] : tally.takeBuckets();
  }

  public byte[] data() {
    return data;
  }

  /** In a log's data, where the last of the consecutive rows of one request start. */
  public int lastRequest() {
    return lastRequest;
  }

  /** The ids of the local item numbers. */
  public IdTable items() {
    IdTable table = new IdTable();
    table.addAll(items);
    return table;
  }

  /** For each local item number, the item's number in the ground set. */
  public int[] itemsIn(IdTable groundSet) {
    return groundSet.numbersOf(items);
  }

  /** The same for a caller who needs only a few of them. */
  public IntUnaryOperator fewItemsIn(IdTable groundSet) {
    return groundSet.finderOf(items);
  }
}
