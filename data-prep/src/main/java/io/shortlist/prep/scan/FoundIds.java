package io.shortlist.prep.scan;

import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.PackedIds;
import io.shortlist.prep.pack.Unpacker;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The item ids that a scan has found, in packed lists that may still repeat each other. */
public final class FoundIds implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int WORTH_MERGING = 8 << 20;

  private final ArrayList<byte[]> lists = new ArrayList<>();

  /** Whether no id is in two lists, here or in the results that this one will be merged with. */
  private boolean distinct;

  /** Whether the driver has no room for them all, so that they are only counted. */
  private boolean tooMany;

  private long count;
  private long bytes;
  private long bytesWhenMerged;

  void add(byte[] packed) {
    lists.add(packed);
    count += new Unpacker(packed).count();
    bytes += packed.length;
  }

  /**
   * Merges the lists when they have grown to several times the last merge, so the work is linear.
   */
  void add(FoundIds other, Placement placement) {
    distinct = other.distinct && (distinct || count == 0);
    tooMany |= other.tooMany;
    lists.addAll(other.lists);
    count += other.count;
    bytes += other.bytes;
    if (distinct || bytes > Math.max(WORTH_MERGING, 3 * bytesWhenMerged)) {
      settle(placement);
    }
  }

  /** Drops the repeats, and all ids if they are too many. */
  void settle(Placement placement) {
    if (!distinct && !tooMany && lists.size() > 1) {
      IdTable table = new IdTable();
      lists.forEach(table::addAll);
      replaceBy(table.packed());
    }
    tooMany |= !placement.holdsItems(count, bytes);
    if (tooMany) {
      lists.clear();
    }
  }

  private void replaceBy(byte[] packed) {
    lists.clear();
    count = 0;
    bytes = 0;
    add(packed);
    bytesWhenMerged = bytes;
  }

  /** Marks a share as the only one with its ids. */
  void sealShare(Placement placement) {
    settle(placement);
    distinct = true;
  }

  /** Deals the ids out by their hashes. */
  void dealTo(List<FoundIds> shares) {
    for (byte[] packed : lists) {
      byte[][] dealt = PackedIds.dealt(packed, shares.size());
      for (int share = 0; share < dealt.length; share++) {
        shares.get(share).add(dealt[share]);
      }
    }
    if (tooMany) {
      FoundIds first = shares.get(0);
      first.tooMany = true;
      first.count = count;
      first.bytes = bytes;
    }
  }

  /** Refuses ids that the driver cannot hold. */
  void check(String input, Placement placement) {
    placement.besideItems(input, count, bytes);
  }

  /** The ids, once they are settled, nearly in order. */
  List<String> all() {
    return PackedIds.nearlySorted(lists);
  }
}
