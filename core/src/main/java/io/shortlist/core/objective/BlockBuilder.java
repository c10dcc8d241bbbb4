package io.shortlist.core.objective;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Packs objectives into a {@link Block}. It is empty after {@link #build} and can be used again.
 */
public final class BlockBuilder {
  /** A block is full at this many entries and objectives, about 200 KB. */
  private static final int FULL = 1 << 14;

  final DoubleArrayList weights = new DoubleArrayList();
  final LongArrayList requests = new LongArrayList();
  final IntArrayList termStarts = IntArrayList.of(0);
  final DoubleArrayList caps = new DoubleArrayList();
  final IntArrayList entryStarts = IntArrayList.of(0);
  final IntArrayList items = new IntArrayList();
  final DoubleArrayList entryWeights = new DoubleArrayList();

  /** Adds the objective of one request. */
  public BlockBuilder add(Objective objective, double weight) {
    return add(objective, weight, 1);
  }

  /** Adds an objective that {@code merged} requests share, with their total weight. */
  public BlockBuilder add(Objective objective, double weight, long merged) {
    int offset = items.size();
    items.addElements(offset, objective.items);
    entryWeights.addElements(offset, objective.weights);
    for (int term = 0; term < objective.caps.length; term++) {
      caps.add(objective.caps[term]);
      entryStarts.add(offset + objective.starts[term + 1]);
    }
    endObjective(weight, merged);
    return this;
  }

  /** Closes a term over the entries added since the last one, unless there are none. */
  void endTerm(double cap) {
    if (items.size() > entryStarts.getInt(caps.size())) {
      caps.add(cap);
      entryStarts.add(items.size());
    }
  }

  void endObjective(double weight, long merged) {
    weights.add(weight);
    requests.add(merged);
    termStarts.add(caps.size());
  }

  public boolean isEmpty() {
    return weights.isEmpty();
  }

  /** Whether the block holds its share of work, which is counted in entries, not in requests. */
  public boolean isFull() {
    return items.size() + weights.size() >= FULL;
  }

  public Block build() {
    Block block = new Block(this);
    weights.clear();
    requests.clear();
    termStarts.size(1);
    caps.clear();
    entryStarts.size(1);
    items.clear();
    entryWeights.clear();
    return block;
  }
}
