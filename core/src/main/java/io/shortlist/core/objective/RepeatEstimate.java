package io.shortlist.core.objective;

import java.io.Serializable;
import java.util.TreeMap;

/**
 * Estimates how many entries would be left if identical objectives were merged. It keeps the
 * objectives with the lowest hashes, which are a sample of the distinct ones whatever their order.
 */
public final class RepeatEstimate implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Good to a few percent. */
  private static final int SAMPLE = 1024;

  private final TreeMap<Long, Integer> entriesByHash = new TreeMap<>();
  private long highest = Long.MAX_VALUE;

  public void add(Block block) {
    for (int index = 0; index < block.size(); index++) {
      add(block.hash(index) >>> 1, block.firstEntryOf(index + 1) - block.firstEntryOf(index));
    }
  }

  private void add(long hash, int entries) {
    if (hash <= highest) {
      entriesByHash.put(hash, entries);
      if (entriesByHash.size() > SAMPLE) {
        entriesByHash.pollLastEntry();
      }
      highest = entriesByHash.size() == SAMPLE ? entriesByHash.lastKey() : highest;
    }
  }

  /** Takes in another estimate, and returns this one. */
  public RepeatEstimate merge(RepeatEstimate other) {
    other.entriesByHash.forEach(this::add);
    return this;
  }

  public double distinctEntries() {
    long sampled = entriesByHash.values().stream().mapToLong(Integer::longValue).sum();
    return sampled * ((double) Long.MAX_VALUE / highest);
  }
}
