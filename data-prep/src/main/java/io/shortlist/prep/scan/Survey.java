package io.shortlist.prep.scan;

import io.shortlist.prep.pack.IdTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import org.apache.spark.api.java.JavaRDD;

/** All that the driver learns of an input: its distinct item ids, and a tally for each split. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Up to this many partitions, a further stage costs more than it saves. */
  private static final int FEW_PARTITIONS = 16;

  final ArrayList<Tally> tallies = new ArrayList<>();

  /** Packed tables of ids. They are merged only when there are several, and travel packed. */
  private final ArrayList<byte[]> items = new ArrayList<>();

  private long mergedBytes;
  private long addedBytes;

  static Survey of(JavaRDD<Chunk> chunks) {
    int depth = chunks.getNumPartitions() <= FEW_PARTITIONS ? 1 : 2;
    Survey survey = chunks.treeAggregate(new Survey(), Survey::with, Survey::merge, depth);
    survey.tallies.sort(Comparator.comparingInt(tally -> tally.split));
    return survey;
  }

  IdTable items() {
    IdTable table = new IdTable();
    items.forEach(table::addAll);
    return table;
  }

  private Survey with(Chunk chunk) {
    if (chunk.tally != null) {
      tallies.add(chunk.tally);
    }
    add(chunk.items);
    return this;
  }

  private Survey merge(Survey other) {
    tallies.addAll(other.tallies);
    other.items.forEach(this::add);
    return this;
  }

  /** Merges when the tables have grown to several times the last merge, so the work is linear. */
  private void add(byte[] packed) {
    items.add(packed);
    addedBytes += packed.length;
    if (items.size() > 1 && addedBytes > Math.max(8 << 20, 2 * mergedBytes)) {
      byte[] merged = items().packed();
      items.clear();
      items.add(merged);
      mergedBytes = merged.length;
      addedBytes = 0;
    }
  }
}
