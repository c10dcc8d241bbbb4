package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.GroupLimits;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Objective;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes the whole two-stage problem as one program: a choice per item, a choice per pick where the
 * pick rule can bind, and a variable per capped sum and per distinct weight of a max term.
 */
public final class CompactProgram {
  /** A solver's model: maximize over variables in [0, 1], subject to rows with an upper limit. */
  public interface Model {
    /** Adds a variable and returns its index. The integer program makes choices whole. */
    int choice();

    int share();

    void addGain(int variable, double gain);

    void atMost(Int2DoubleMap cells, double limit);
  }

  private final Model model;
  private final CatalogRule budget;
  private final PickRule rule;
  private final Int2IntMap kept = new Int2IntLinkedOpenHashMap();

  public CompactProgram(Model model, CatalogRule budget, PickRule rule) {
    this.model = model;
    this.budget = budget;
    this.rule = rule;
  }

  /**
   * Adds the budget's rows, after all objectives. Returns the variable of each item that has one.
   */
  public Int2IntMap finish() {
    Int2DoubleMap free = new Int2DoubleLinkedOpenHashMap();
    Int2DoubleMap fresh = new Int2DoubleLinkedOpenHashMap();
    for (Int2IntMap.Entry item : kept.int2IntEntrySet()) {
      if (budget.isExcluded(item.getIntKey())) {
        model.atMost(cell(item.getIntValue(), 1), 0);
      } else if (budget.isFree(item.getIntKey())) {
        free.put(item.getIntValue(), 1);
        if (budget.isNew(item.getIntKey())) {
          fresh.put(item.getIntValue(), 1);
        }
      }
    }
    limit(free, budget.room());
    limit(fresh, budget.roomForNew());
    return kept;
  }

  public void add(Objective objective, double weight) {
    int[] items =
        IntStream.range(0, objective.terms())
            .flatMap(term -> Arrays.stream(objective.items(term)))
            .distinct()
            .toArray();
    for (int item : items) {
      kept.computeIfAbsent(item, absent -> model.choice());
    }
    boolean onePickEach =
        objective.terms() <= rule.picks()
            && IntStream.range(0, objective.terms()).allMatch(objective::isMax);
    Int2IntMap picked =
        rule.isUniform() && (items.length <= rule.picks() || onePickEach) ? kept : addPicks(items);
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
    Map<Integer, Int2DoubleMap> byGroup = new TreeMap<>();
    for (int item : items) {
      int pick = model.choice();
      picked.put(item, pick);
      all.put(pick, 1);
      Int2DoubleMap link = cell(pick, 1);
      link.put(kept.get(item), -1);
      model.atMost(link, 0);
      if (rule.matroid() instanceof GroupLimits groups) {
        for (int g = groups.innermost(item); g != GroupLimits.NONE; g = groups.parent(g)) {
          byGroup.computeIfAbsent(g, absent -> new Int2DoubleLinkedOpenHashMap()).put(pick, 1);
        }
      }
    }
    limit(all, rule.picks());
    if (rule.matroid() instanceof GroupLimits groups) {
      byGroup.forEach((group, cells) -> limit(cells, groups.limit(group)));
    }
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
