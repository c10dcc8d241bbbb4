package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.BestSwap;
import java.util.Optional;

/**
 * Local search (Balkanski, Mirzasoleiman, Krause and Singer, 2016): from the most popular items,
 * take the best single swap while it gains. Their guarantee, ½(1 − 1/e) of the optimum, is for
 * coverage functions under a size alone, and for a search on a potential; this one searches on the
 * value itself. Each swap takes a pass.
 */
public final class LocalSearch {
  private LocalSearch() {}

  /** A catalog, and whether no swap gains: if not, the time ran out. */
  public record Result(int[] catalog, int swaps, boolean finished) {}

  /**
   * @param deadline when to stop, in milliseconds since 1970
   */
  public static Result run(
      Objectives objectives, CatalogRule allowed, PickRule rule, long deadline) {
    int[] catalog = Popular.catalog(objectives, allowed);
    long before = Long.MIN_VALUE;
    int swaps = 0;
    for (; System.currentTimeMillis() < deadline; swaps++) {
      Optional<BestSwap> swap = BestSwap.of(objectives, allowed, rule, catalog);
      // Picks that are not proven best can promise a gain that the next pass does not find.
      if (swap.isEmpty() || swap.get().unitsBefore() <= before) {
        return new Result(catalog, swaps, true);
      }
      before = swap.get().unitsBefore();
      catalog = swap.get().applyTo(catalog);
    }
    return new Result(catalog, swaps, false);
  }
}
