package io.shortlist.core.online;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/**
 * Sums by key that are the same in any order and need no scale in advance. A scale taken from the
 * whole input, as offline passes use, would let later requests change the rounding of earlier
 * steps.
 *
 * <p>This is binned summation (Demmel and Nguyen). Amounts are written in base 2^28, and a sum
 * keeps the totals of the three highest places that any of its amounts reached, without carries.
 * Its <em>cells</em> are the highest place, then those three totals.
 */
final class Sums {
  private static final int CELLS = 4;
  private static final int BITS = 28;
  private static final double BASE = 1 << BITS;

  private final Int2IntOpenHashMap starts = new Int2IntOpenHashMap();
  private long[] cells = new long[16 * CELLS];

  Sums() {
    starts.defaultReturnValue(-1);
  }

  /** Adds a finite amount; one that is not positive adds nothing. */
  void add(int key, double amount) {
    if (amount >= Double.MIN_NORMAL) {
      int place = Math.floorDiv(Math.getExponent(amount), BITS);
      double high = Math.scalb(amount, -BITS * place);
      double middle = (high - (long) high) * BASE;
      add(key, place, (long) high, (long) middle, (long) ((middle - (long) middle) * BASE));
    }
  }

  /** Adds sums in the form that {@link #cells} gives. */
  void addAll(int[] keys, long[] packed) {
    for (int index = 0; index < keys.length; index++) {
      int at = index * CELLS;
      add(keys[index], packed[at], packed[at + 1], packed[at + 2], packed[at + 3]);
    }
  }

  private void add(int key, long place, long high, long middle, long low) {
    int at = starts.get(key);
    if (at < 0) {
      at = starts.size() * CELLS;
      starts.put(key, at);
      cells = at < cells.length ? cells : Arrays.copyOf(cells, 2 * at);
      cells[at] = place;
    }
    for (; cells[at] < place; cells[at]++) {
      cells[at + 3] = cells[at + 2];
      cells[at + 2] = cells[at + 1];
      cells[at + 1] = 0;
    }
    long below = cells[at] - place;
    cells[at + 1] += below == 0 ? high : 0;
    cells[at + 2] += below == 0 ? middle : below == 1 ? high : 0;
    cells[at + 3] += below == 0 ? low : below == 1 ? middle : below == 2 ? high : 0;
  }

  /** The keys that have a sum, ascending. */
  int[] keys() {
    int[] keys = starts.keySet().toIntArray();
    Arrays.sort(keys);
    return keys;
  }

  /** The sums of the given keys, packed. */
  long[] cells(int[] keys) {
    long[] packed = new long[keys.length * CELLS];
    for (int index = 0; index < keys.length; index++) {
      System.arraycopy(cells, starts.get(keys[index]), packed, index * CELLS, CELLS);
    }
    return packed;
  }

  /** The value of the sum at an index of packed ones. */
  static double value(long[] packed, int index) {
    int at = index * CELLS;
    double digits = packed[at + 1] + (packed[at + 2] + packed[at + 3] / BASE) / BASE;
    return Math.scalb(digits, BITS * (int) packed[at]);
  }
}
