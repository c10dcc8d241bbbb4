package io.shortlist.core.oracle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** A reusable list of slots that sorts itself by a key per slot, largest first, ties by slot. */
final class Ranking implements IntComparator {
  /** Up to this many, insertion beats the selection sort that the library would use. */
  private static final int FEW = 24;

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
    if (count > FEW) {
      IntArrays.quickSort(slots, 0, count, this);
      return;
    }
    for (int next = 1; next < count; next++) {
      int slot = slots[next];
      int place = next;
      for (; place > 0 && compare(slot, slots[place - 1]) < 0; place--) {
        slots[place] = slots[place - 1];
      }
      slots[place] = slot;
    }
  }

  @Override
  public int compare(int first, int second) {
    return keys[first] != keys[second] ? (keys[first] > keys[second] ? -1 : 1) : first - second;
  }
}
