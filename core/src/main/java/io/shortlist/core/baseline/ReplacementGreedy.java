package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replacement-Greedy (Stan, Zadimoghaddam, Krause and Karbasi, 2017). Each round adds the item that
 * improves the requests' current picks most, where a request may add it or put it in place of one
 * pick. Under a size alone it reaches ½(1 − 1/e²) of the optimum. It proves nothing about a given
 * input.
 *
 * <p>With costs it runs by gain per cost and by plain gain, and keeps the better catalog, since
 * either alone can be arbitrarily poor (Leskovec and others, 2007).
 *
 * <p>The rounds run in one task if that is worth it, and else in passes, among the {@link
 * LeadingItemsGreedy leading items}. The catalog is the same, except where rounding error decides
 * between equal gains from several terms.
 */
public final class ReplacementGreedy {
  private ReplacementGreedy() {}

  /** Objectives narrowed to some items that are worth much alone, among them all kept ones. */
  public record Leading(int[] items, Objectives objectives) {}

  public static int[] catalog(Objectives objectives, CatalogRule allowed, PickRule rule) {
    return catalog(objectives, allowed, rule, null);
  }

  /** The same catalog, with passes that begin on objectives which the caller has narrowed. */
  public static int[] catalog(
      Objectives objectives, CatalogRule allowed, PickRule rule, @Nullable Leading leading) {
    return runsInOneTask(objectives, allowed)
        ? best(objectives, rule, gathered(objectives, tries(objectives, allowed, rule)))
        : inParts(objectives, allowed, rule, leading, ReplacementGreedy::play);
  }

  public static boolean runsInOneTask(Objectives objectives, CatalogRule allowed) {
    return Postings.bytes(objectives.totals())
        <= objectives.room().worthGathering() / GreedyOrder.worthTrying(allowed).size();
  }

  private static List<GreedyRounds> tries(
      Objectives objectives, CatalogRule allowed, PickRule rule) {
    return GreedyOrder.worthTrying(allowed).stream()
        .map(order -> GreedyRounds.all(order, rule, objectives.totals().units()))
        .toList();
  }

  /** For objectives that are too many for one task. */
  static int[] inParts(
      Objectives objectives,
      CatalogRule allowed,
      PickRule rule,
      @Nullable Leading leading,
      BiFunction<Objectives, GreedyRounds, int[]> player) {
    return best(
        objectives,
        rule,
        tries(objectives, allowed, rule).stream()
            .map(
                rounds ->
                    LeadingItemsGreedy.suits(allowed)
                        ? new LeadingItemsGreedy(objectives, rounds, player).play(leading)
                        : player.apply(objectives, rounds))
            .toList());
  }

  private static int[] play(Objectives objectives, GreedyRounds rounds) {
    return Postings.bytes(objectives.totals()) <= objectives.room().worthGathering()
        ? gathered(objectives, List.of(rounds)).get(0)
        : GuessingGreedy.play(objectives, rounds, GuessingGreedy.MOST_CHANGES);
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
