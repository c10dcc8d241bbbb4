package io.shortlist.core.oracle;

import static io.shortlist.core.oracle.TermDuals.positive;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * One dropout term under a catalog: its value, and what each single change would do to that. The
 * catalog's entries are its <i>members</i>, ranked from 0, heaviest first. For one thread.
 */
public final class DropoutScan {
  private final PickChances tables;
  private double[] chances = new double[0];
  private int members;
  private int end;
  private int[] entries = new int[0];
  private double[] weights = new double[0];

  /** By rank: what the members from there on lose by moving back one rank. */
  private double[] pushed = new double[0];

  /** By rank: what the members from there on win by moving up one rank. */
  private double[] pulled = new double[0];

  public DropoutScan(PickRule rule) {
    this.tables = new PickChances(rule);
  }

  /** Scans a term, and returns its value. */
  public double load(Block block, int term, boolean[] catalog) {
    chances = tables.of(block, term);
    int entry = block.firstEntry(term);
    int last = block.firstEntry(term + 1);
    if (entries.length < last - entry + 2) {
      entries = IntArrays.grow(entries, last - entry + 2, 0);
      weights = DoubleArrays.grow(weights, entries.length, 0);
      pushed = DoubleArrays.grow(pushed, entries.length, 0);
      pulled = DoubleArrays.grow(pulled, entries.length, 0);
    }
    int count = 0;
    double value = 0;
    while (entry < last) {
      int at = entry++;
      if (catalog[block.item(at)]) {
        entries[count] = at;
        weights[count] = block.entryWeight(at);
        value += chances[count] * weights[count];
        if (chances[count++] == 0) {
          break;
        }
      }
    }
    members = count;
    end = entry;
    pushed[count] = 0;
    pulled[count] = 0;
    for (int rank = count - 1; rank >= 0; rank--) {
      double fall = chances[rank] - chances[rank + 1];
      double rise = rank == 0 ? 0 : chances[rank - 1] - chances[rank];
      pushed[rank] = pushed[rank + 1] + fall * weights[rank];
      pulled[rank] = pulled[rank + 1] + rise * weights[rank];
    }
    return value;
  }

  /** How many members matter to a single change. */
  public int members() {
    return members;
  }

  /** The end of the entries that matter to a single change. */
  public int end() {
    return end;
  }

  /** A member's entry in the block. */
  public int entry(int rank) {
    return entries[rank];
  }

  /** What the term loses without this member. */
  public double loss(int rank) {
    return positive(chances[rank] * weights[rank] - pulled[rank + 1]);
  }

  /** What the term gains by an entry of this weight, which has so many members ahead of it. */
  public double gain(int ahead, double weight) {
    return positive(chances[ahead] * weight - pushed[ahead]);
  }

  /** How much more such an entry gains if one of the members ahead of it leaves. */
  public double extraFromAhead(int ahead, double weight) {
    return positive(chances[ahead - 1] * weight - pulled[ahead] - gain(ahead, weight));
  }

  /** How much more any entry ahead of this member gains if the member leaves. */
  public double extraFromBehind(int rank) {
    return positive(pushed[rank] - pulled[rank + 1]);
  }
}
