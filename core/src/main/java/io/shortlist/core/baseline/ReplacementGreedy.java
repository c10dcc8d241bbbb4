package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Replacement-Greedy (Stan, Zadimoghaddam, Krause and Karbasi, 2017). Each round adds the item that
 * improves the requests' current picks most, where a request may add it or put it in place of one
 * pick. Under a size alone it reaches ½(1 − 1/e²) of the optimum. It proves nothing about a given
 * input.
 *
 * <p>With costs it runs by gain per cost and by plain gain, and keeps the better catalog, since
 * either alone can be arbitrarily poor (Leskovec and others, 2007).
 *
 * <p>The rounds run in one task if the objectives fit there, and else in passes, among the {@link
 * LeadingItemsGreedy leading items}. The catalog is the same, except where rounding error decides
 * between equal gains from several terms.
 */
public final class ReplacementGreedy {
  private ReplacementGreedy() {}

  public static int[] catalog(Objectives objectives, CatalogRule allowed, PickRule rule) {
    List<GreedyRounds> tries = tries(objectives, allowed, rule);
    if (!Postings.fitInTasks(objectives, tries.size())) {
      return inParts(objectives, allowed, rule, ReplacementGreedy::play);
    }
    return best(objectives, rule, gathered(objectives, tries));
  }

  private static List<GreedyRounds> tries(
      Objectives objectives, CatalogRule allowed, PickRule rule) {
    return GreedyOrder.worthTrying(allowed).stream()
        .map(order -> GreedyRounds.all(order, rule, objectives.totals().units()))
        .toList();
  }

  /** For objectives that no task can hold. */
  static int[] inParts(
      Objectives objectives,
      CatalogRule allowed,
      PickRule rule,
      BiFunction<Objectives, GreedyRounds, int[]> player) {
    return best(
        objectives,
        rule,
        tries(objectives, allowed, rule).stream()
            .map(
                rounds ->
                    LeadingItemsGreedy.suits(allowed)
                        ? LeadingItemsGreedy.play(objectives, rounds, player)
                        : player.apply(objectives, rounds))
            .toList());
  }

  private static int[] play(Objectives objectives, GreedyRounds rounds) {
    return Postings.fitInTasks(objectives, 1)
        ? gathered(objectives, List.of(rounds)).get(0)
        : GuessingGreedy.play(objectives, rounds, GuessingGreedy.CELLS);
  }

  static List<int[]> gathered(Objectives objectives, List<GreedyRounds> tries) {
    return objectives.gathered(
        tries.stream()
            .<Job<int[]>>map(rounds -> local -> GatheredGreedy.play(local, rounds))
            .toList());
  }

  /** The most valuable of several catalogs; the first of equals. */
  static int[] best(Objectives objectives, PickRule rule, List<int[]> unsorted) {
    List<int[]> catalogs =
        unsorted.stream().map(items -> Arrays.stream(items).sorted().toArray()).toList();
    return catalogs.size() == 1
        ? catalogs.get(0)
        : Valuation.best(Valuation.ofAll(objectives, rule, catalogs)).catalog();
  }
}
