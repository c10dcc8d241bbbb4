package io.shortlist.prep.scan;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.tasks.PartitionJob;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** All that the driver learns of an input: its distinct item ids, and a tally for each split. */
public final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Up to this many partitions, a further stage costs more than it saves. */
  private static final int FEW_PARTITIONS = 16;

  final ArrayList<Tally> tallies = new ArrayList<>();
  final TitleVotes titles = new TitleVotes();

  /** Packed tables of ids. They are merged only when there are several, and travel packed. */
  private final ArrayList<byte[]> items = new ArrayList<>();

  private long mergedBytes;
  private long addedBytes;

  /** Computes the chunks. If that fails, none stays cached. */
  public static Survey of(JavaRDD<Chunk> chunks) {
    try {
      Survey survey =
          chunks.getNumPartitions() > FEW_PARTITIONS
              ? chunks.treeAggregate(new Survey(), Survey::with, Survey::merge, 2)
              : PartitionJob.run(chunks, (partition, some) -> new Survey().withAll(some)).stream()
                  .reduce(new Survey(), Survey::merge);
      survey.tallies.sort(Comparator.comparingInt(tally -> tally.split));
      return survey;
    } catch (Exception e) { // Spark throws checked exceptions undeclared.
      chunks.unpersist(false);
      throw e;
    }
  }

  /** One for each split, in order. */
  public List<Tally> tallies() {
    return tallies;
  }

  IdTable items() {
    IdTable table = new IdTable();
    items.forEach(table::addAll);
    return table;
  }

  private Survey withAll(Iterator<Chunk> chunks) {
    chunks.forEachRemaining(this::with);
    return this;
  }

  private Survey with(Chunk chunk) {
    if (chunk.tally != null) {
      tallies.add(chunk.tally);
    }
    add(chunk.items);
    titles.add(chunk.titles);
    return this;
  }

  private Survey merge(Survey other) {
    tallies.addAll(other.tallies);
    titles.add(other.titles);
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
