package io.shortlist.core.oracle;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * One objective at a time, with its distinct items numbered from 0 as <i>slots</i>, so that work on
 * it follows its own size and not the ground set's. For one thread.
 */
public final class SlottedObjective {
  final PickRule rule;

  /** Per item of the ground set, its slot plus one while loading, and otherwise 0. */
  private final int[] slotsOfItems;

  int slots;
  int[] items = new int[0];

  // Entries by term, heaviest first.
  int terms;
  boolean[] isMax = new boolean[0];
  double[] caps = new double[0];
  int[] termStarts = new int[1];
  int[] entrySlots = new int[0];
  double[] entryWeights = new double[0];

  // The same entries by slot, after transpose().
  private boolean transposed;
  int[] slotStarts = new int[0];
  int[] slotTerms = new int[0];
  double[] slotWeights = new double[0];

  private int[] tested = new int[0];

  public SlottedObjective(int groundSet, PickRule rule) {
    this.rule = rule;
    this.slotsOfItems = new int[groundSet];
  }

  public void load(Block block, int index) {
    int firstTerm = block.firstTerm(index);
    int first = block.firstEntry(firstTerm);
    int entries = block.firstEntryOf(index + 1) - first;
    terms = block.terms(index);
    if (terms == 1 && block.isDropout(firstTerm)) {
      throw new IllegalArgumentException(
          "A dropout term has no slots: it is scanned, under the pick rule it was made for.");
    }
    isMax = BooleanArrays.grow(isMax, terms, 0);
    caps = DoubleArrays.grow(caps, terms, 0);
    termStarts = IntArrays.grow(termStarts, terms + 1, 0);
    items = IntArrays.grow(items, entries, 0);
    entrySlots = IntArrays.grow(entrySlots, entries, 0);
    entryWeights = DoubleArrays.grow(entryWeights, entries, 0);
    for (int term = 0; term < terms; term++) {
      isMax[term] = block.isMax(firstTerm + term);
      caps[term] = block.cap(firstTerm + term);
      termStarts[term + 1] = block.firstEntry(firstTerm + term + 1) - first;
    }
    slots = 0;
    for (int entry = 0; entry < entries; entry++) {
      int item = block.item(first + entry);
      if (slotsOfItems[item] == 0) {
        items[slots++] = item;
        slotsOfItems[item] = slots;
      }
      entrySlots[entry] = slotsOfItems[item] - 1;
      entryWeights[entry] = block.entryWeight(first + entry);
    }
    for (int slot = 0; slot < slots; slot++) {
      slotsOfItems[items[slot]] = 0;
    }
    transposed = false;
  }

  public int slots() {
    return slots;
  }

  public int item(int slot) {
    return items[slot];
  }

  public int entries() {
    return termStarts[terms];
  }

  void transpose() {
    if (transposed) {
      return;
    }
    transposed = true;
    slotStarts = IntArrays.grow(slotStarts, slots + 2, 0);
    slotTerms = IntArrays.grow(slotTerms, entries(), 0);
    slotWeights = DoubleArrays.grow(slotWeights, entries(), 0);
    Arrays.fill(slotStarts, 0, slots + 2, 0);
    for (int entry = 0; entry < entries(); entry++) {
      slotStarts[entrySlots[entry] + 2]++;
    }
    for (int slot = 0; slot < slots; slot++) {
      slotStarts[slot + 2] += slotStarts[slot + 1];
    }
    for (int term = 0; term < terms; term++) {
      for (int entry = termStarts[term]; entry < termStarts[term + 1]; entry++) {
        int place = slotStarts[entrySlots[entry] + 1]++;
        slotTerms[place] = term;
        slotWeights[place] = entryWeights[entry];
      }
    }
  }

  /** Whether the rule allows {@code slot} beside the first {@code count} of {@code picked}. */
  boolean allows(int[] picked, int count, int slot) {
    if (rule.isUniform() || count >= rule.picks()) {
      return count < rule.picks();
    }
    tested = IntArrays.grow(tested, count + 1, 0);
    for (int index = 0; index < count; index++) {
      tested[index] = items[picked[index]];
    }
    tested[count] = items[slot];
    return rule.allows(tested, count + 1);
  }

  /**
   * Greedily extends the first {@code count} of {@code picked} from candidates sorted heaviest
   * first, which gives the heaviest allowed extension. Returns the new count.
   */
  int extend(int[] picked, int count, int[] candidates, int candidateCount) {
    int size = count;
    for (int index = 0; index < candidateCount && size < rule.picks(); index++) {
      if (allows(picked, size, candidates[index])) {
        picked[size++] = candidates[index];
      }
    }
    return size;
  }
}
