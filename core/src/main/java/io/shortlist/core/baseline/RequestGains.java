package io.shortlist.core.baseline;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.BlockBuilder;
import io.shortlist.core.oracle.DropoutScan;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.pass.FixedPoint;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * What each item would gain for one request in Replacement-Greedy, and how that changes as items
 * join the catalog. Gains are whole units, and their changes add up to them exactly. One term's
 * picks are always its heaviest items in the catalog; other requests have picks to remember. For
 * one thread.
 */
final class RequestGains {
  /** Takes amounts for items. Those for items of the catalog mean nothing. */
  @FunctionalInterface
  interface Sink {
    void add(int item, long units);
  }

  private final PickRule rule;
  private final FixedPoint units;
  private final boolean[] catalog;
  private final DropoutScan scan;
  private final ReplacingPicks picks;

  private Block block = new BlockBuilder().build();
  private int term;
  private double factor;
  private boolean byScan;

  /**
   * Whether {@link #picks} has the gains of all slots, or {@link #dropoutGains} those of the term.
   */
  private boolean weighed;

  private long[] dropoutGains = new long[0];
  private long[] before = new long[0];

  /**
   * @param catalog the caller's flags, which it sets after an item was offered
   */
  RequestGains(PickRule rule, FixedPoint units, boolean[] catalog) {
    this.rule = rule;
    this.units = units;
    this.catalog = catalog;
    this.scan = new DropoutScan(rule);
    this.picks = new ReplacingPicks(catalog.length, rule);
  }

  /** Takes up a request, and tells whether it has picks to remember. */
  boolean load(Block holder, int index) {
    block = holder;
    term = holder.firstTerm(index);
    factor = units.factor(holder.weight(index));
    byScan = Picker.scans(holder, index, rule);
    weighed = false;
    if (!byScan) {
      picks.load(holder, index);
    }
    return !byScan;
  }

  /** The picks of a request that has some to remember. */
  ReplacingPicks picks() {
    return picks;
  }

  /** Gives the sink every item's gain. */
  void post(Sink sink) {
    if (!byScan) {
      weighAll();
      for (int slot = 0; slot < picks.slots(); slot++) {
        sink.add(picks.item(slot), (long) (factor * picks.gain(slot)));
      }
    } else if (block.isDropout(term)) {
      postDropout(sink);
    } else {
      postTerm(sink);
    }
  }

  /** Offers an item that the request wants, and gives the sink the changes in others' gains. */
  void offer(int item, Sink sink) {
    if (!byScan) {
      offerToPicks(picks.slot(item), sink);
    } else if (block.isDropout(term)) {
      offerToDropout(item, sink);
    } else {
      offerToTerm(item, sink);
    }
  }

  private void weighAll() {
    if (!weighed) {
      picks.weigh(0, picks.slots());
      weighed = true;
    }
  }

  private void offerToPicks(int offered, Sink sink) {
    weighAll();
    if (!(picks.gain(offered) > 0)) {
      return;
    }
    before = LongArrays.grow(before, picks.slots(), 0);
    for (int slot = 0; slot < picks.slots(); slot++) {
      before[slot] = (long) (factor * picks.gain(slot));
    }
    picks.take(offered);
    picks.weigh(0, picks.slots());
    for (int slot = 0; slot < picks.slots(); slot++) {
      long change = (long) (factor * picks.gain(slot)) - before[slot];
      if (change != 0) {
        sink.add(picks.item(slot), change);
      }
    }
  }

  private void postDropout(Sink sink) {
    weighDropout();
    for (int entry = block.firstEntry(term); entry < block.firstEntry(term + 1); entry++) {
      sink.add(block.item(entry), dropoutGains[entry - block.firstEntry(term)]);
    }
  }

  /** Each item gets one net change. A fall and a rise apart would spoil the bounds of a pass. */
  private void offerToDropout(int item, Sink sink) {
    if (!weighed) {
      weighDropout();
    }
    long[] old = dropoutGains;
    dropoutGains = before;
    before = old;
    catalog[item] = true;
    weighDropout();
    catalog[item] = false;
    int first = block.firstEntry(term);
    for (int entry = first; entry < block.firstEntry(term + 1); entry++) {
      long change = dropoutGains[entry - first] - old[entry - first];
      if (change != 0) {
        sink.add(block.item(entry), change);
      }
    }
  }

  /** The gains of a dropout term are the expected gains over all its patterns. */
  private void weighDropout() {
    int first = block.firstEntry(term);
    int end = block.firstEntry(term + 1);
    dropoutGains = LongArrays.grow(dropoutGains, end - first, 0);
    scan.load(block, term, catalog);
    int ahead = 0;
    for (int entry = first; entry < end; entry++) {
      boolean member = catalog[block.item(entry)];
      dropoutGains[entry - first] =
          member || entry >= scan.end()
              ? 0
              : (long) (factor * scan.gain(ahead, block.entryWeight(entry)));
      ahead += member ? 1 : 0;
    }
    weighed = true;
  }

  private void postTerm(Sink sink) {
    int left = block.isMax(term) ? 1 : rule.picks();
    int first = block.firstEntry(term);
    int end = block.firstEntry(term + 1);
    double sum = 0;
    double weakest = 0;
    for (int entry = first; entry < end && left > 0; entry++) {
      if (catalog[block.item(entry)]) {
        sum += block.entryWeight(entry);
        weakest = --left == 0 ? block.entryWeight(entry) : 0;
      }
    }
    double room = block.cap(term) - sum;
    for (int entry = first; entry < end && block.entryWeight(entry) > weakest; entry++) {
      sink.add(block.item(entry), gain(block.entryWeight(entry) - weakest, room));
    }
  }

  private void offerToTerm(int item, Sink sink) {
    int limit = block.isMax(term) ? 1 : rule.picks();
    int first = block.firstEntry(term);
    int end = block.firstEntry(term + 1);
    int count = 0;
    double sum = 0;
    double last = 0;
    double beforeLast = Double.POSITIVE_INFINITY;
    double weight = 0;
    for (int entry = first; entry < end && count < limit; entry++) {
      if (catalog[block.item(entry)]) {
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
    double newRoom = cap == Double.POSITIVE_INFINITY ? cap : cap - sumWith(item);
    for (int entry = first; entry < end && block.entryWeight(entry) > weakest; entry++) {
      sink.add(
          block.item(entry),
          gain(block.entryWeight(entry) - newWeakest, newRoom)
              - gain(block.entryWeight(entry) - weakest, room));
    }
  }

  /** Adds in the order in which the next visit will, so that gains cancel to the last unit. */
  private double sumWith(int item) {
    double sum = 0;
    int count = 0;
    for (int entry = block.firstEntry(term);
        entry < block.firstEntry(term + 1) && count < rule.picks();
        entry++) {
      if (catalog[block.item(entry)] || block.item(entry) == item) {
        sum += block.entryWeight(entry);
        count++;
      }
    }
    return sum;
  }

  private long gain(double rise, double room) {
    double gain = rise < room ? rise : room;
    return gain > 0 ? (long) (factor * gain) : 0;
  }
}
