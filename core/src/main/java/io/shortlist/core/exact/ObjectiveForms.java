package io.shortlist.core.exact;

import io.shortlist.core.anneal.RankedLists;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import java.io.Serializable;
import java.util.Iterator;

/** What one pass tells of the objectives: their form, their unit, and the items they want. */
final class ObjectiveForms implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A unit is looked for among the multiples of one over this. */
  private static final double GRID = 1e6;

  private final boolean[] wanted;
  private boolean ranked = true;
  private boolean onGrid = true;

  /** The greatest common divisor of all weighted amounts, in steps of the grid. */
  private long divisor;

  private ObjectiveForms(int items) {
    wanted = new boolean[items];
  }

  static ObjectiveForms of(Objectives objectives, PickRule rule) {
    return objectives.pass(new Surveying(objectives.items(), rule));
  }

  boolean isWanted(int item) {
    return wanted[item];
  }

  /** Whether the objectives are {@link RankedLists}. */
  boolean isRanked() {
    return ranked;
  }

  ValueUnit unit(double totalWeight) {
    return new ValueUnit(onGrid ? divisor / GRID / totalWeight : 0);
  }

  private void add(Block block, int index) {
    for (int term = block.firstTerm(index); term < block.firstTerm(index + 1); term++) {
      onGrid &= !block.isDropout(term);
      if (block.cap(term) < Double.POSITIVE_INFINITY) {
        divide(block.weight(index) * block.cap(term));
      }
      for (int entry = block.firstEntry(term); entry < block.firstEntry(term + 1); entry++) {
        wanted[block.item(entry)] = true;
        divide(block.weight(index) * block.entryWeight(entry));
      }
    }
  }

  private void divide(double amount) {
    double steps = amount * GRID;
    onGrid &= steps < 0x1p62 && Math.abs(steps - Math.rint(steps)) <= 1e-15 * steps;
    divisor = onGrid ? commonDivisor((long) Math.rint(steps), divisor) : 0;
  }

  private static long commonDivisor(long first, long second) {
    return second == 0 ? first : commonDivisor(second, first % second);
  }

  private record Surveying(int items, PickRule rule) implements Pass<ObjectiveForms> {
    @Override
    public ObjectiveForms fold(Iterator<Block> blocks) {
      ObjectiveForms forms = new ObjectiveForms(items);
      while (blocks.hasNext()) {
        Block block = blocks.next();
        forms.ranked = forms.ranked && RankedLists.describes(block, rule);
        for (int index = 0; index < block.size(); index++) {
          if (block.weight(index) > 0) {
            forms.add(block, index);
          }
        }
      }
      return forms;
    }

    @Override
    public ObjectiveForms merge(ObjectiveForms first, ObjectiveForms second) {
      for (int item = 0; item < items; item++) {
        first.wanted[item] |= second.wanted[item];
      }
      first.ranked &= second.ranked;
      first.onGrid &= second.onGrid;
      first.divisor = commonDivisor(first.divisor, second.divisor);
      return first;
    }
  }
}
