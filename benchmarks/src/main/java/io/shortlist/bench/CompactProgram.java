package io.shortlist.bench;

import io.shortlist.core.objective.Objective;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes the relaxation as one linear program: a share per item, a share per pick where the number
 * of picks can bind, and a variable per capped sum and per distinct weight of a max term. It knows
 * no dropout terms.
 */
final class CompactProgram {
  /** A solver's model: maximize over variables in [0, 1], subject to rows with an upper limit. */
  interface Model {
    /** Adds a variable and returns its index. */
    int share();

    void addGain(int variable, double gain);

    void atMost(Int2DoubleMap cells, double limit);
  }

  private final Model model;
  private final int mostPicks;
  private final Int2IntMap kept = new Int2IntLinkedOpenHashMap();

  CompactProgram(Model model, int mostPicks) {
    this.model = model;
    this.mostPicks = mostPicks;
  }

  /** Limits the catalog's size, after all objectives. */
  void finish(int size) {
    Int2DoubleMap all = new Int2DoubleLinkedOpenHashMap();
    kept.values().forEach(variable -> all.put(variable, 1));
    limit(all, size);
  }

  void add(Objective objective, double weight) {
    int[] items =
        IntStream.range(0, objective.terms())
            .flatMap(term -> Arrays.stream(objective.items(term)))
            .distinct()
            .toArray();
    for (int item : items) {
      kept.computeIfAbsent(item, absent -> model.share());
    }
    boolean onePickEach =
        objective.terms() <= mostPicks
            && IntStream.range(0, objective.terms()).allMatch(objective::isMax);
    Int2IntMap picked = items.length <= mostPicks || onePickEach ? kept : addPicks(items);
    for (int term = 0; term < objective.terms(); term++) {
      int[] variables = Arrays.stream(objective.items(term)).map(picked).toArray();
      if (objective.isMax(term)) {
        addMax(variables, objective.weights(term), weight);
      } else {
        addSum(variables, objective.weights(term), objective.cap(term), weight);
      }
    }
  }

  private Int2IntMap addPicks(int[] items) {
    Int2IntMap picked = new Int2IntLinkedOpenHashMap();
    Int2DoubleMap all = new Int2DoubleLinkedOpenHashMap();
    for (int item : items) {
      int pick = model.share();
      picked.put(item, pick);
      all.put(pick, 1);
      Int2DoubleMap link = cell(pick, 1);
      link.put(kept.get(item), -1);
      model.atMost(link, 0);
    }
    limit(all, mostPicks);
    return picked;
  }

  private void addSum(int[] picks, double[] weights, double cap, double scale) {
    if (cap == Double.POSITIVE_INFINITY) {
      for (int entry = 0; entry < picks.length; entry++) {
        model.addGain(picks[entry], scale * weights[entry]);
      }
      return;
    }
    int reached = model.share();
    model.addGain(reached, scale * cap);
    Int2DoubleMap cells = cell(reached, 1);
    for (int entry = 0; entry < picks.length; entry++) {
      cells.put(picks[entry], -weights[entry] / cap);
    }
    model.atMost(cells, 0);
  }

  /** A weight is reached if the one above is, or if an item of that weight is picked. */
  private void addMax(int[] picks, double[] weights, double scale) {
    Int2DoubleMap cells = new Int2DoubleLinkedOpenHashMap();
    for (int entry = 0; entry < picks.length; entry++) {
      cells.put(picks[entry], -1);
      double below = entry + 1 < picks.length ? weights[entry + 1] : 0;
      if (below < weights[entry]) {
        int reached = model.share();
        model.addGain(reached, scale * (weights[entry] - below));
        cells.put(reached, 1);
        model.atMost(cells, 0);
        cells = cell(reached, -1);
      }
    }
  }

  private void limit(Int2DoubleMap ones, int limit) {
    if (ones.size() > limit) {
      model.atMost(ones, limit);
    }
  }

  private static Int2DoubleMap cell(int variable, double factor) {
    Int2DoubleMap cells = new Int2DoubleLinkedOpenHashMap();
    cells.put(variable, factor);
    return cells;
  }
}
