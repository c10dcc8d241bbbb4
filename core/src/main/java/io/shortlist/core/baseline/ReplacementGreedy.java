package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Replacement-Greedy (Stan, Zadimoghaddam, Krause and Karbasi, 2017). Each round adds the item that
 * improves the requests' current picks most, where a request may add it or put it in place of one
 * pick. It reaches ½(1 − 1/e²) of the optimum, and proves nothing about a given input.
 *
 * <p>The rounds are sequential, so they run in one task that holds all objectives. A round revisits
 * only the requests that want the added item.
 */
public final class ReplacementGreedy implements Job<int[]> {
  private static final long serialVersionUID = 1L;

  private final CatalogRule budget;
  private final PickRule rule;

  private ReplacementGreedy(CatalogRule budget, PickRule rule) {
    this.budget = budget;
    this.rule = rule;
  }

  public static int[] catalog(Objectives objectives, CatalogRule budget, PickRule rule) {
    return objectives.gathered(List.of(new ReplacementGreedy(budget, rule))).get(0);
  }

  @Override
  public int[] run(LocalObjectives objectives) {
    GreedyGains gains = new GreedyGains(objectives, rule);
    IntArrayList catalog = IntArrayList.of(budget.kept());
    catalog.forEach(gains::add);
    int roomForNew = budget.roomForNew();
    while (catalog.size() < budget.size()) {
      int item = gains.takeBest();
      if (item < 0) {
        break;
      }
      if (budget.isFree(item) && (!budget.isNew(item) || roomForNew-- > 0)) {
        catalog.add(item);
        gains.add(item);
      }
    }
    return catalog.intStream().sorted().toArray();
  }
}
