package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.Valuation;
import java.util.List;

/**
 * Replacement-Greedy (Stan, Zadimoghaddam, Krause and Karbasi, 2017). Each round adds the item that
 * improves the requests' current picks most, where a request may add it or put it in place of one
 * pick. Under a size alone it reaches ½(1 − 1/e²) of the optimum. It proves nothing about a given
 * input.
 *
 * <p>With costs it runs by gain per cost and by plain gain, and keeps the better catalog, since
 * either alone can be arbitrarily poor (Leskovec and others, 2007).
 *
 * <p>The rounds run in one task if the objectives fit there, and else in passes. The catalog is the
 * same.
 */
public final class ReplacementGreedy {
  private ReplacementGreedy() {}

  public static int[] catalog(Objectives objectives, CatalogRule allowed, PickRule rule) {
    List<GreedyOrder> orders = GreedyOrder.worthTrying(allowed);
    if (!Postings.fitInTasks(objectives, orders.size())) {
      return inPasses(objectives, allowed, rule, GuessingGreedy.CELLS);
    }
    List<Job<int[]>> jobs =
        orders.stream()
            .<Job<int[]>>map(order -> local -> GatheredGreedy.catalog(local, order, rule))
            .toList();
    return best(objectives, rule, objectives.gathered(jobs));
  }

  static int[] inPasses(Objectives objectives, CatalogRule allowed, PickRule rule, int cells) {
    return best(
        objectives,
        rule,
        GreedyOrder.worthTrying(allowed).stream()
            .map(order -> GuessingGreedy.catalog(objectives, order, rule, cells))
            .toList());
  }

  /** The most valuable of several catalogs; the first of equals. */
  static int[] best(Objectives objectives, PickRule rule, List<int[]> catalogs) {
    return catalogs.size() == 1
        ? catalogs.get(0)
        : Valuation.best(Valuation.ofAll(objectives, rule, catalogs)).catalog();
  }
}
