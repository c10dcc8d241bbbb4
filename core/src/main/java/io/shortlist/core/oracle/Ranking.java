package io.shortlist.core.oracle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** A reusable list of slots that sorts itself by a key per slot, largest first, ties by slot. */
final class Ranking implements IntComparator {
  int[] slots = new int[0];
  int count;
  private double[] keys = DoubleArrays.EMPTY_ARRAY;

  /** Empties the list and makes room. */
  void clear(int room) {
    slots = IntArrays.grow(slots, room, 0);
    count = 0;
  }

  void add(int slot) {
    slots[count++] = slot;
  }

  void sortBy(double[] slotKeys) {
    keys = slotKeys;
    IntArrays.quickSort(slots, 0, count, this);
  }

  @Override
  public int compare(int first, int second) {
    return keys[first] != keys[second] ? (keys[first] > keys[second] ? -1 : 1) : first - second;
  }
}
