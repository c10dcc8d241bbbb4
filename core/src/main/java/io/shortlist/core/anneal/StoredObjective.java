package io.shortlist.core.anneal;

import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.Hashes;
import io.shortlist.core.pass.LocalObjectives;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Where an objective lies, with a hash of its weight and terms. */
record StoredObjective(Block block, int index, long hash) {
  /**
   * The objectives that count, in an order that does not depend on blocks or partitions, and in
   * which those that want the same item most lie together.
   */
  static List<StoredObjective> inOrder(LocalObjectives objectives) {
    List<StoredObjective> all = new ArrayList<>();
    for (Block block : objectives.blocks()) {
      for (int index = 0; index < block.size(); index++) {
        if (block.weight(index) > 0 && block.terms(index) > 0) {
          all.add(new StoredObjective(block, index, hash(block, index)));
        }
      }
    }
    all.sort(
        Comparator.comparingInt((StoredObjective stored) -> stored.block.item(stored.first()))
            .thenComparingLong(StoredObjective::hash));
    return all;
  }

  private static long hash(Block block, int index) {
    long hash = Double.doubleToRawLongBits(block.weight(index));
    for (int term = block.firstTerm(index); term < block.firstTerm(index + 1); term++) {
      hash = Hashes.combine(hash, block.isMax(term) ? 1 : Double.doubleToLongBits(block.cap(term)));
      for (int entry = block.firstEntry(term); entry < block.firstEntry(term + 1); entry++) {
        hash = Hashes.combine(hash, block.item(entry));
        hash = Hashes.combine(hash, Double.doubleToRawLongBits(block.entryWeight(entry)));
      }
    }
    return hash;
  }

  double weight() {
    return block.weight(index);
  }

  /** The objective's first entry in its block. */
  int first() {
    return block.firstEntryOf(index);
  }

  int end() {
    return block.firstEntryOf(index + 1);
  }
}
