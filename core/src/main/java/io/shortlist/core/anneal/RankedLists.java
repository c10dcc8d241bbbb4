package io.shortlist.core.anneal;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.LocalObjectives;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Objectives as lists of items, heaviest first, each worth the sum of its first few items that are
 * in the catalog. A catalog's value is the sum over the lists. The models {@code sum}, {@code best}
 * and {@code coverage} have this form, and so has any objective with one pick.
 */
public final class RankedLists {
  private final int[] picks;
  private final int[] starts;
  private final int[] items;
  private final double[] weights;

  private RankedLists(Builder built) {
    picks = built.picks.toIntArray();
    starts = built.starts.toIntArray();
    items = built.items.elements();
    weights = built.weights.elements();
  }

  /** The lists, if all the objectives have this form. */
  public static Optional<RankedLists> of(LocalObjectives objectives, PickRule rule) {
    if (!objectives.blocks().stream().allMatch(block -> describes(block, rule))) {
      return Optional.empty();
    }
    Builder builder = new Builder(Math.toIntExact(objectives.totals().entries()));
    for (StoredObjective stored : StoredObjective.inOrder(objectives)) {
      builder.add(stored, stored.weight() / objectives.totals().weight(), rule.picks());
    }
    return Optional.of(new RankedLists(builder));
  }

  /** Whether all the block's objectives have this form. */
  public static boolean describes(Block block, PickRule rule) {
    return rule.isUniform()
        && IntStream.range(0, block.size())
            .allMatch(index -> describes(block, index, rule.picks()));
  }

  /** Each term is a list if no cap binds, and the terms together cannot run out of picks. */
  private static boolean describes(Block block, int index, int allowed) {
    long used = 0;
    for (int term = block.firstTerm(index); term < block.firstTerm(index + 1); term++) {
      int counted = counted(block, term, allowed);
      double most = 0;
      for (int place = 0; place < counted; place++) {
        most += block.entryWeight(block.firstEntry(term) + place);
      }
      if (block.isDropout(term) || most > block.cap(term)) {
        return false;
      }
      used += counted;
    }
    return allowed == 1 || used <= allowed;
  }

  private static int counted(Block block, int term, int allowed) {
    int length = block.firstEntry(term + 1) - block.firstEntry(term);
    return block.isMax(term) ? 1 : Math.min(allowed, length);
  }

  public int count() {
    return picks.length;
  }

  /** How many of the list's items count. It is at most the list's length. */
  public int picks(int list) {
    return picks[list];
  }

  /** Also the end of the list before; {@code count()} is a valid argument. */
  public int firstEntry(int list) {
    return starts[list];
  }

  public int item(int entry) {
    return items[entry];
  }

  /** What the entry adds to the mean value if it is picked. */
  public double weight(int entry) {
    return weights[entry];
  }

  private static final class Builder {
    private final IntArrayList picks = new IntArrayList();
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList items;
    private final DoubleArrayList weights;

    Builder(int entries) {
      items = new IntArrayList(entries);
      weights = new DoubleArrayList(entries);
    }

    void add(StoredObjective stored, double share, int allowed) {
      Block block = stored.block();
      if (allowed == 1 && block.terms(stored.index()) > 1) {
        addWorthAlone(stored, share);
        return;
      }
      int end = block.firstTerm(stored.index() + 1);
      for (int term = block.firstTerm(stored.index()); term < end; term++) {
        for (int entry = block.firstEntry(term); entry < block.firstEntry(term + 1); entry++) {
          items.add(block.item(entry));
          weights.add(share * block.entryWeight(entry));
        }
        endList(counted(block, term, allowed));
      }
    }

    private void addWorthAlone(StoredObjective stored, double share) {
      Int2DoubleOpenHashMap alone = new Int2DoubleOpenHashMap();
      for (int entry = stored.first(); entry < stored.end(); entry++) {
        alone.addTo(stored.block().item(entry), stored.block().entryWeight(entry));
      }
      int[] ranked = alone.keySet().toIntArray();
      IntArrays.mergeSort(ranked, (a, b) -> Double.compare(alone.get(b), alone.get(a)));
      for (int item : ranked) {
        items.add(item);
        weights.add(share * alone.get(item));
      }
      endList(1);
    }

    private void endList(int counted) {
      picks.add(counted);
      starts.add(items.size());
    }
  }
}
