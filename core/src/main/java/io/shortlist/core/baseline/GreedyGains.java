package io.shortlist.core.baseline;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.oracle.DropoutScan;
import io.shortlist.core.oracle.Exchanges;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.oracle.SlottedObjective;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.LocalObjectives;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/**
 * Replacement-Greedy's state: every request's current picks, and what each item would add to them.
 */
final class GreedyGains {
  private static final int[] NOTHING = {};

  private final List<Block> blocks;
  private final PickRule rule;
  private final FixedPoint units;
  private final Postings postings;
  private final long[] gains;
  private final GainQueue queue;
  private final boolean[] added;

  /** By block and objective: the picked slots, for objectives that one scan does not settle. */
  private final int[][][] picks;

  private final SlottedObjective objective;
  private final Exchanges exchanges;
  private final DropoutScan scan;
  private final IntArrayList picked = new IntArrayList();
  private double[] slotGains = new double[0];
  private int[] replaced = new int[0];

  GreedyGains(LocalObjectives objectives, PickRule rule) {
    this.blocks = objectives.blocks();
    this.rule = rule;
    this.units = objectives.totals().units();
    this.postings = new Postings(objectives);
    this.gains = new long[objectives.items()];
    this.added = new boolean[objectives.items()];
    this.picks = new int[blocks.size()][][];
    this.objective = new SlottedObjective(objectives.items(), rule);
    this.exchanges = new Exchanges(objective);
    this.scan = new DropoutScan(rule);
    for (int number = 0; number < blocks.size(); number++) {
      picks[number] = start(blocks.get(number));
    }
    this.queue = new GainQueue(gains);
  }

  private int[][] start(Block block) {
    for (int index = 0; index < block.size(); index++) {
      double factor = units.factor(block.weight(index));
      if (Picker.scans(block, index, rule)) {
        for (int entry = block.firstEntryOf(index);
            entry < block.firstEntryOf(index + 1);
            entry++) {
          gains[block.item(entry)] += (long) (factor * block.entryWeight(entry));
        }
      } else {
        objective.load(block, index);
        weighExchanges();
        post(factor, 1);
      }
    }
    int[][] none = new int[block.size()][];
    Arrays.fill(none, NOTHING);
    return none;
  }

  int takeBest() {
    return queue.takeBest();
  }

  /** Offers the item to every request that wants it. */
  void add(int item) {
    for (int posting = postings.first(item); posting < postings.first(item + 1); posting++) {
      int number = postings.block(posting);
      int index = postings.index(posting);
      Block block = blocks.get(number);
      int term = block.firstTerm(index);
      double factor = units.factor(block.weight(index));
      if (!Picker.scans(block, index, rule)) {
        picks[number][index] = addToGeneral(block, index, picks[number][index], item);
      } else if (block.isDropout(term)) {
        postDropout(block, term, factor, -1);
        added[item] = true;
        postDropout(block, term, factor, 1);
        added[item] = false;
      } else {
        addToTerm(block, term, factor, item);
      }
    }
    added[item] = true;
  }

  /** The gains of a dropout term are the expected gains over all its patterns. */
  private void postDropout(Block block, int term, double factor, int sign) {
    scan.load(block, term, added);
    int ahead = 0;
    for (int entry = block.firstEntry(term); entry < scan.end(); entry++) {
      int item = block.item(entry);
      if (added[item]) {
        ahead++;
      } else {
        gains[item] += sign * (long) (factor * scan.gain(ahead, block.entryWeight(entry)));
      }
    }
  }

  /** One term's picks are always its heaviest added items, so they need not be stored. */
  private void addToTerm(Block block, int term, double factor, int item) {
    int limit = block.isMax(term) ? 1 : rule.picks();
    int first = block.firstEntry(term);
    int end = block.firstEntry(term + 1);
    int count = 0;
    double sum = 0;
    double last = 0;
    double beforeLast = Double.POSITIVE_INFINITY;
    double weight = 0;
    for (int entry = first; entry < end && count < limit; entry++) {
      if (added[block.item(entry)]) {
        beforeLast = count++ > 0 ? last : beforeLast;
        last = block.entryWeight(entry);
        sum += last;
      } else if (block.item(entry) == item) {
        weight = block.entryWeight(entry);
      }
    }
    double weakest = count == limit ? last : 0;
    double cap = block.cap(term);
    if (weight <= weakest || (count + 1 < limit && cap == Double.POSITIVE_INFINITY)) {
      return;
    }
    double above = count == limit ? beforeLast : count > 0 ? last : Double.POSITIVE_INFINITY;
    double newWeakest = count + 1 < limit ? 0 : Math.min(weight, above);
    double room = cap - sum;
    double newRoom = cap == Double.POSITIVE_INFINITY ? cap : cap - sumWith(block, term, item);
    for (int entry = first; entry < end && block.entryWeight(entry) > weakest; entry++) {
      gains[block.item(entry)] +=
          (long) (factor * gain(block.entryWeight(entry) - newWeakest, newRoom))
              - (long) (factor * gain(block.entryWeight(entry) - weakest, room));
    }
  }

  /** Adds in the order in which the next visit will, so that gains cancel to the last unit. */
  private double sumWith(Block block, int term, int item) {
    double sum = 0;
    int count = 0;
    for (int entry = block.firstEntry(term);
        entry < block.firstEntry(term + 1) && count < rule.picks();
        entry++) {
      if (added[block.item(entry)] || block.item(entry) == item) {
        sum += block.entryWeight(entry);
        count++;
      }
    }
    return sum;
  }

  private static double gain(double rise, double room) {
    double gain = rise < room ? rise : room;
    return gain > 0 ? gain : 0;
  }

  private int[] addToGeneral(Block block, int index, int[] current, int item) {
    objective.load(block, index);
    picked.clear();
    picked.addElements(0, current);
    weighExchanges();
    int slot = 0;
    while (objective.item(slot) != item) {
      slot++;
    }
    if (!(slotGains[slot] > 0)) {
      return current;
    }
    double factor = units.factor(block.weight(index));
    post(factor, -1);
    if (replaced[slot] < picked.size()) {
      picked.removeInt(replaced[slot]);
    }
    picked.add(slot);
    weighExchanges();
    post(factor, 1);
    for (int other = 0; other < objective.slots(); other++) {
      queue.mayHaveRisen(objective.item(other));
    }
    return picked.toIntArray();
  }

  /** Each slot's gain by addition where that is allowed, and else by its best replacement. */
  private void weighExchanges() {
    slotGains = DoubleArrays.grow(slotGains, objective.slots(), 0);
    replaced = IntArrays.grow(replaced, objective.slots(), 0);
    Arrays.fill(slotGains, 0, objective.slots(), 0);
    double value = exchanges.without(picked, picked.size());
    boolean anyBarred = false;
    for (int slot = 0; slot < objective.slots(); slot++) {
      boolean barred = exchanges.with(slot) == Exchanges.BARRED;
      slotGains[slot] = barred ? 0 : exchanges.with(slot) - value;
      replaced[slot] = barred ? -1 : picked.size();
      anyBarred |= barred && !picked.contains(slot);
    }
    for (int position = 0; anyBarred && position < picked.size(); position++) {
      exchanges.without(picked, position);
      for (int slot = 0; slot < objective.slots(); slot++) {
        double gain = exchanges.with(slot) - value;
        if (replaced[slot] < picked.size() && gain > slotGains[slot] + 1e-14 * value) {
          slotGains[slot] = gain;
          replaced[slot] = position;
        }
      }
    }
  }

  private void post(double factor, int sign) {
    for (int slot = 0; slot < objective.slots(); slot++) {
      gains[objective.item(slot)] += sign * (long) (factor * slotGains[slot]);
    }
  }
}
