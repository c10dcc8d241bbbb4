package io.shortlist.core.search;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.oracle.DropoutScan;
import io.shortlist.core.oracle.Exchanges;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.oracle.SlottedObjective;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.Pass;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Iterator;

/**
 * Values a catalog by exact picks, and every single swap from it, in one pass.
 *
 * <p>A swap's gain is exact for objectives of one term. For the others it is a lower bound: each
 * request may answer the swap by exchanging one of its picks.
 */
record SwapPass(
    CatalogRule allowed, PickRule rule, int[] catalog, FixedPoint units, int expectedPairs)
    implements Pass<SwapGains> {
  /** Under dropout all of a term's items interact. Extras below this share of its value are 0. */
  static final double LEAST_EXTRA = 1e-5;

  @Override
  public SwapGains fold(Iterator<Block> blocks) {
    Tally tally = new Tally();
    blocks.forEachRemaining(tally::add);
    tally.gains.work += tally.picker.work();
    return tally.gains;
  }

  @Override
  public SwapGains merge(SwapGains first, SwapGains second) {
    return first.merge(second);
  }

  private final class Tally {
    private final SwapGains gains = new SwapGains(allowed.items(), expectedPairs);
    private final boolean[] members = Valuation.members(allowed.items(), catalog);
    private final Picker picker = new Picker(allowed.items(), rule);
    private final Exchanges exchanges = picker.exchanges();
    private final DropoutScan scan = new DropoutScan(rule);
    private final IntArrayList picked = new IntArrayList();
    private final IntArrayList outside = new IntArrayList();
    private double[] added = new double[0];
    private double factor;

    void add(Block block) {
      for (int index = 0; index < block.size(); index++) {
        factor = units.factor(block.weight(index));
        if (!Picker.scans(block, index, rule)) {
          addGeneral(picker.load(block, index));
        } else if (block.isDropout(block.firstTerm(index))) {
          addDropout(block, block.firstTerm(index));
        } else {
          addTerm(block, block.firstTerm(index));
        }
      }
    }

    private void addDropout(Block block, int term) {
      double value = scan.load(block, term, members);
      double least = LEAST_EXTRA * value;
      gains.value += round(value);
      gains.work += 4 + scan.end() - block.firstEntry(term);
      int ahead = 0;
      for (int entry = block.firstEntry(term); entry < scan.end(); entry++) {
        int item = block.item(entry);
        if (members[item]) {
          gains.single[item] += round(scan.loss(ahead++));
          continue;
        }
        gains.single[item] += round(scan.gain(ahead, block.entryWeight(entry)));
        double extra = ahead == 0 ? 0 : scan.extraFromAhead(ahead, block.entryWeight(entry));
        for (int rank = 0; rank < ahead && extra > least; rank++) {
          addExtra(block.item(scan.entry(rank)), item, extra);
        }
        for (int rank = ahead; rank < scan.members(); rank++) {
          if (scan.extraFromBehind(rank) > least) {
            addExtra(block.item(scan.entry(rank)), item, scan.extraFromBehind(rank));
          }
        }
      }
    }

    /** Only entries above the reserve, the best item of the catalog left unpicked, can matter. */
    private void addTerm(Block block, int term) {
      int limit = block.isMax(term) ? 1 : rule.picks();
      picked.clear();
      outside.clear();
      double sum = 0;
      double reserve = 0;
      for (int entry = block.firstEntry(term); entry < block.firstEntry(term + 1); entry++) {
        if (!members[block.item(entry)]) {
          outside.add(entry);
        } else if (picked.size() < limit) {
          picked.add(entry);
          sum += block.entryWeight(entry);
        } else {
          reserve = block.entryWeight(entry);
          break;
        }
      }
      double cap = block.cap(term);
      double value = Math.min(cap, sum);
      double weakest = picked.size() < limit ? 0 : block.entryWeight(picked.getInt(limit - 1));
      gains.value += round(value);
      gains.work += 4 + picked.size() + outside.size();
      for (int pick = 0; pick < picked.size(); pick++) {
        double rest = sum - block.entryWeight(picked.getInt(pick));
        gains.single[block.item(picked.getInt(pick))] +=
            round(value - Math.min(cap, rest + reserve));
      }
      for (int other = 0; other < outside.size(); other++) {
        double weight = block.entryWeight(outside.getInt(other));
        if (weight <= reserve) {
          break;
        }
        int entering = block.item(outside.getInt(other));
        double gain = weight > weakest ? Math.min(cap, sum + weight - weakest) - value : 0;
        gains.single[entering] += round(gain);
        for (int pick = 0; pick < picked.size() && gain < weight; pick++) {
          double rest = sum - block.entryWeight(picked.getInt(pick));
          double replacing = Math.min(cap, rest + weight) - Math.min(cap, rest + reserve);
          addExtra(block.item(picked.getInt(pick)), entering, replacing - gain);
        }
      }
    }

    private void addGeneral(SlottedObjective objective) {
      double value = picker.pickLoaded(members);
      picker.pickedSlots(picked);
      gains.value += round(value);
      gains.work += (long) objective.entries() * (2 + picked.size());
      added = DoubleArrays.grow(added, objective.slots(), 0);
      Arrays.fill(added, 0, objective.slots(), 0);
      exchanges.take(picked);
      for (int position = 0; position <= Math.min(picked.size(), rule.picks() - 1); position++) {
        exchanges.without(position);
        for (int slot = 0; slot < objective.slots(); slot++) {
          double gain = exchanges.with(slot) - value;
          added[slot] = gain > added[slot] ? gain : added[slot];
        }
      }
      for (int slot = 0; slot < objective.slots(); slot++) {
        if (!members[objective.item(slot)]) {
          gains.single[objective.item(slot)] += round(added[slot]);
        }
      }
      for (int position = 0; position < picked.size(); position++) {
        int leaving = objective.item(picked.getInt(position));
        if (!allowed.isKept(leaving)) {
          addLeaving(objective, leaving, value, exchanges.without(position));
        }
      }
    }

    private void addLeaving(SlottedObjective objective, int leaving, double value, double rest) {
      double repaired = rest;
      for (int slot = 0; slot < objective.slots(); slot++) {
        if (members[objective.item(slot)] && exchanges.with(slot) > repaired) {
          repaired = exchanges.with(slot);
        }
      }
      gains.single[leaving] += round(value - repaired);
      for (int slot = 0; slot < objective.slots(); slot++) {
        if (!members[objective.item(slot)]) {
          double replacing = exchanges.with(slot) - repaired;
          double extra = (replacing > 0 ? replacing : 0) - added[slot];
          addExtra(leaving, objective.item(slot), Math.abs(extra) > 1e-14 * value ? extra : 0);
        }
      }
    }

    private void addExtra(int leaving, int entering, double extra) {
      if (extra != 0 && !allowed.isKept(leaving)) {
        gains.extras.addTo(SwapGains.pair(leaving, entering), round(extra));
        gains.work += 2;
      }
    }

    private long round(double amount) {
      return (long) Math.rint(amount * factor);
    }
  }
}
