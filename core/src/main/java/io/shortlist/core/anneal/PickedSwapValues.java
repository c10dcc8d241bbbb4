package io.shortlist.core.anneal;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.pass.FixedPoint;
import io.shortlist.core.pass.LocalObjectives;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Swap values of any objectives under any pick rule: the requests that want an item pick again.
 * Reliefs are estimates, which only choose the swap to confirm.
 */
final class PickedSwapValues extends SwapValues {
  /** Far below the usual limit, so that one hard request cannot hold up the search. */
  private static final long PICKING_WORK = 5_000;

  private final List<StoredObjective> objectives;
  private final FixedPoint units;
  private final Picker picker;

  /** Per item, the objectives that want it. */
  private final int[][] wanting;

  // Per objective: its value, its picks and what each would be missed by.
  private final long[] values;
  private final int[][] picks;
  private final long[][] missed;

  /** Per objective, what the item last weighed would add. */
  private final long[] gains;

  private int weighed = NONE;
  private long weighedGain;

  /** Starts empty. */
  PickedSwapValues(LocalObjectives local, PickRule rule) {
    super(local.items());
    objectives = StoredObjective.inOrder(local);
    units = local.totals().units();
    picker = new Picker(local.items(), rule, PICKING_WORK);
    IntArrayList[] lists = new IntArrayList[local.items()];
    Arrays.setAll(lists, item -> new IntArrayList(0));
    for (int objective = 0; objective < objectives.size(); objective++) {
      StoredObjective stored = objectives.get(objective);
      for (int entry = stored.first(); entry < stored.end(); entry++) {
        IntArrayList list = lists[stored.block().item(entry)];
        if (list.isEmpty() || list.topInt() != objective) {
          list.add(objective);
        }
      }
    }
    wanting = Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    values = new long[objectives.size()];
    gains = new long[values.length];
    picks = new int[values.length][];
    missed = new long[values.length][];
    Arrays.fill(picks, IntArrays.EMPTY_ARRAY);
    work = 20 * local.totals().entries();
  }

  private long pick(int objective) {
    StoredObjective stored = objectives.get(objective);
    long before = picker.work();
    double worth = picker.pick(stored.block(), stored.index(), holds);
    work += 10 + 2L * (stored.end() - stored.first()) + 10 * (picker.work() - before);
    return Math.round(worth * units.factor(stored.weight()));
  }

  @Override
  void add(int item) {
    holds[item] = true;
    Arrays.stream(wanting[item]).forEach(this::pickAgain);
  }

  @Override
  void addAll(int[] items) {
    BitSet touched = new BitSet();
    for (int item : items) {
      holds[item] = true;
      Arrays.stream(wanting[item]).forEach(touched::set);
    }
    touched.stream().forEach(this::pickAgain);
  }

  @Override
  void remove(int item) {
    holds[item] = false;
    Arrays.stream(wanting[item]).forEach(this::pickAgain);
  }

  private void pickAgain(int objective) {
    for (int pick = 0; pick < picks[objective].length; pick++) {
      losses[picks[objective][pick]] -= missed[objective][pick];
    }
    long worth = pick(objective);
    value += worth - values[objective];
    values[objective] = worth;
    picks[objective] = picker.picks();
    missed[objective] = new long[picks[objective].length];
    for (int pick = 0; pick < picks[objective].length; pick++) {
      int item = picks[objective][pick];
      holds[item] = false;
      missed[objective][pick] = worth - pick(objective);
      holds[item] = true;
      losses[item] += missed[objective][pick];
    }
  }

  @Override
  long weigh(int entering) {
    forgetRivals();
    if (weighed != NONE) {
      for (int objective : wanting[weighed]) {
        gains[objective] = 0;
      }
    }
    weighed = entering;
    weighedGain = 0;
    holds[entering] = true;
    for (int objective : wanting[entering]) {
      gains[objective] = pick(objective) - values[objective];
      weighedGain += gains[objective];
      if (gains[objective] > 0) {
        relieveDisplaced(objective, IntArrayList.wrap(picker.picks()));
      }
    }
    holds[entering] = false;
    return weighedGain;
  }

  private void relieveDisplaced(int objective, IntArrayList newPicks) {
    for (int pick = 0; pick < picks[objective].length; pick++) {
      if (!newPicks.contains(picks[objective][pick])) {
        relieve(picks[objective][pick], missed[objective][pick]);
      }
    }
  }

  @Override
  long confirm(int entering, int leaving, long estimate, double least) {
    if (leaving == NONE) {
      return estimate;
    }
    boolean enters = entering != NONE;
    long change = enters ? weighedGain : 0;
    holds[leaving] = false;
    holds[enters ? entering : leaving] = enters;
    for (int index = 0; index < wanting[leaving].length && change >= least; index++) {
      int objective = wanting[leaving][index];
      change += pick(objective) - values[objective] - (enters ? gains[objective] : 0);
    }
    holds[enters ? entering : leaving] = false;
    holds[leaving] = true;
    return change;
  }

  @Override
  void relatives(int item, SplittableRandom random, IntConsumer sink) {
    if (wanting[item].length > 0) {
      StoredObjective stored = objectives.get(wanting[item][random.nextInt(wanting[item].length)]);
      for (int entry = stored.first(); entry < stored.end(); entry++) {
        sink.accept(stored.block().item(entry));
      }
      work += stored.end() - stored.first();
    }
  }
}
