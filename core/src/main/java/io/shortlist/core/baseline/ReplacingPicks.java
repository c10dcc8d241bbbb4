package io.shortlist.core.baseline;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.oracle.Exchanges;
import io.shortlist.core.oracle.SlottedObjective;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * One request's picks as Replacement-Greedy keeps them: an item on offer is added where that is
 * allowed, and else put in place of the pick that makes it gain most. For one thread.
 */
final class ReplacingPicks {
  private final SlottedObjective objective;
  private final Exchanges exchanges;
  private final IntArrayList picked = new IntArrayList();
  private double[] gains = new double[0];
  private int[] replaced = new int[0];
  private double value;

  ReplacingPicks(int items, PickRule rule) {
    this.objective = new SlottedObjective(items, rule);
    this.exchanges = new Exchanges(objective);
  }

  /** Takes up a request, with nothing picked. */
  void load(Block block, int index) {
    objective.load(block, index);
    picked.clear();
    gains = DoubleArrays.grow(gains, objective.slots(), 0);
    replaced = IntArrays.grow(replaced, objective.slots(), 0);
  }

  /** Gives the request the {@link #picks} that it had. */
  void resume(int[] picks) {
    for (int slot : picks) {
      picked.add(slot);
    }
  }

  int slots() {
    return objective.slots();
  }

  int item(int slot) {
    return objective.item(slot);
  }

  /** The slot of an item that the request wants. */
  int slot(int item) {
    int slot = 0;
    while (objective.item(slot) != item) {
      slot++;
    }
    return slot;
  }

  /** Finds the gains of the slots from {@code first} to before {@code end}. */
  void weigh(int first, int end) {
    value = exchanges.take(picked);
    exchanges.without(picked.size());
    boolean anyBarred = false;
    for (int slot = first; slot < end; slot++) {
      double with = exchanges.with(slot);
      boolean barred = with == Exchanges.BARRED;
      gains[slot] = barred ? 0 : with - value;
      replaced[slot] = barred ? -1 : picked.size();
      anyBarred |= barred && !exchanges.isPicked(slot);
    }
    for (int position = 0; anyBarred && position < picked.size(); position++) {
      exchanges.without(position);
      for (int slot = first; slot < end; slot++) {
        double gain = replaced[slot] < picked.size() ? exchanges.with(slot) - value : 0;
        if (gain > gains[slot] + 1e-14 * value) {
          gains[slot] = gain;
          replaced[slot] = position;
        }
      }
    }
  }

  /** What the picks were worth when last weighed. */
  double value() {
    return value;
  }

  /** The gain of a slot that was weighed. */
  double gain(int slot) {
    return gains[slot];
  }

  /** Picks a slot that was weighed and gains. */
  void take(int slot) {
    if (replaced[slot] < picked.size()) {
      picked.removeInt(replaced[slot]);
    }
    picked.add(slot);
  }

  /** Picks an item that the request wants, if that gains. */
  void offer(int item) {
    int slot = slot(item);
    weigh(slot, slot + 1);
    if (gains[slot] > 0) {
      take(slot);
    }
  }

  /** The picked slots, in the given array if it has their number. */
  int[] picks(int[] spare) {
    int[] slots = spare.length == picked.size() ? spare : new int[picked.size()];
    picked.getElements(0, slots, 0, slots.length);
    return slots;
  }
}
