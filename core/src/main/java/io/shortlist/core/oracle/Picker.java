package io.shortlist.core.oracle;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Makes a request's best picks out of a catalog: by a scan for one term, and otherwise by branch
 * and bound. Past the work limit it keeps the best picks found, which are at least greedy's, and
 * says that they are not proven. For one thread.
 */
public final class Picker {
  /** Marginal gains that branch and bound may compute for one request, some 50 ms of work. */
  public static final long WORK_LIMIT = 2_000_000;

  private final PickRule rule;
  private final SlottedObjective objective;
  private final PickSearch search;
  private final PickChances chances;
  private final Ranking candidates = new Ranking();
  private final IntArrayList scanned = new IntArrayList();
  private boolean byScan = true;
  private boolean exact = true;

  public Picker(int items, PickRule rule) {
    this(items, rule, WORK_LIMIT);
  }

  public Picker(int items, PickRule rule, long workLimit) {
    this.rule = rule;
    this.objective = new SlottedObjective(items, rule);
    this.search = new PickSearch(objective, workLimit);
    this.chances = new PickChances(rule);
  }

  /**
   * Whether the objective's best picks are simply its heaviest items in the catalog. That includes
   * dropout terms, whose value is not the sum of those: see {@link PickChances}.
   */
  public static boolean scans(Block block, int index, PickRule rule) {
    return block.terms(index) == 1 && rule.isUniform();
  }

  /** What the best picks are worth, without the objective's weight. */
  public double pick(Block block, int index, boolean[] catalog) {
    if (scans(block, index, rule)) {
      return scan(block, block.firstTerm(index), catalog);
    }
    objective.load(block, index, catalog);
    return pickLoaded(catalog);
  }

  private double scan(Block block, int term, boolean[] catalog) {
    byScan = true;
    exact = true;
    scanned.clear();
    int limit = block.isMax(term) ? 1 : rule.picks();
    if (block.isDropout(term)) {
      return scanDropout(block, term, catalog, limit);
    }
    double cap = block.cap(term);
    double value = 0;
    for (int entry = block.firstEntry(term); entry < block.firstEntry(term + 1); entry++) {
      if (catalog[block.item(entry)]) {
        scanned.add(block.item(entry));
        value += block.entryWeight(entry);
        if (scanned.size() == limit || value >= cap) {
          break;
        }
      }
    }
    return value < cap ? value : cap;
  }

  /** The picks are those made when every item is wanted. */
  private double scanDropout(Block block, int term, boolean[] catalog, int limit) {
    double[] chance = chances.of(block, term);
    int end = block.firstEntry(term + 1);
    int ahead = 0;
    double value = 0;
    for (int entry = block.firstEntry(term); entry < end; entry++) {
      if (catalog[block.item(entry)]) {
        if (ahead < limit) {
          scanned.add(block.item(entry));
        }
        value += chance[ahead++] * block.entryWeight(entry);
        if (chance[ahead] == 0) {
          break;
        }
      }
    }
    return value;
  }

  /** Unpacks an objective, to pick from several catalogs with {@link #pickLoaded}. */
  public SlottedObjective load(Block block, int index) {
    objective.load(block, index);
    return objective;
  }

  /** What the loaded objective's best picks are worth. */
  public double pickLoaded(boolean[] catalog) {
    byScan = false;
    candidates.clear(objective.slots);
    for (int slot = 0; slot < objective.slots; slot++) {
      if (catalog[objective.items[slot]]) {
        candidates.add(slot);
      }
    }
    exact = search.search(candidates);
    return search.bestValue;
  }

  /** Whether the last picks are proven best. */
  public boolean exact() {
    return exact;
  }

  /** The last picks as items, the one that is worth most alone first. */
  public int[] picks() {
    if (byScan) {
      return scanned.toIntArray();
    }
    TermLevels nothing = new TermLevels(objective);
    nothing.clear();
    double[] alone = new double[objective.slots];
    candidates.clear(search.bestCount);
    for (int index = 0; index < search.bestCount; index++) {
      candidates.add(search.best[index]);
      alone[search.best[index]] = nothing.gain(search.best[index]);
    }
    candidates.sortBy(alone);
    return Arrays.stream(candidates.slots, 0, candidates.count).map(objective::item).toArray();
  }

  /** Copies the slots of the last {@link #pickLoaded} into {@code slots}. */
  public void pickedSlots(IntArrayList slots) {
    slots.clear();
    slots.addElements(0, search.best, 0, search.bestCount);
  }

  /** The work of all searches so far, in marginal gains. It is the same on every machine. */
  public long work() {
    return search.work;
  }

  /** A tool for single exchanges on whichever objective this picker has loaded. */
  public Exchanges exchanges() {
    return new Exchanges(objective);
  }
}
