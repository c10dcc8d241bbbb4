package io.shortlist.core.oracle;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Values a request's picks with one of them replaced by each other item. For one thread. */
public final class Exchanges {
  /** Below every value. */
  public static final double BARRED = Double.NEGATIVE_INFINITY;

  private final SlottedObjective objective;
  private final Reach reach;
  private int[] rest = new int[0];
  private int count;

  /** By slot; NaN until asked for. */
  private double[] values = new double[0];

  public Exchanges(SlottedObjective objective) {
    this.objective = objective;
    this.reach = new Reach(objective);
  }

  /**
   * Leaves out the pick at {@code position}, or none if that is {@code picked.size()}, and returns
   * what the rest are worth. {@link #with} then gives their worth with one more slot.
   */
  public double without(IntArrayList picked, int position) {
    rest = IntArrays.grow(rest, picked.size(), 0);
    values = DoubleArrays.grow(values, objective.slots, 0);
    reach.clear();
    count = 0;
    for (int index = 0; index < picked.size(); index++) {
      if (index != position) {
        rest[count++] = picked.getInt(index);
        reach.add(picked.getInt(index));
      }
    }
    Arrays.fill(values, 0, objective.slots, Double.NaN);
    for (int index = 0; index < picked.size(); index++) {
      values[picked.getInt(index)] = BARRED;
    }
    return reach.value();
  }

  /** The worth of the rest with this slot, or {@link #BARRED} if it is picked or not allowed. */
  public double with(int slot) {
    if (Double.isNaN(values[slot])) {
      boolean allowed = objective.allows(rest, count, slot);
      values[slot] = allowed ? reach.value() + reach.gain(slot) : BARRED;
    }
    return values[slot];
  }
}
