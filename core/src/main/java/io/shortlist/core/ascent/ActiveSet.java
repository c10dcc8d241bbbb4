package io.shortlist.core.ascent;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The problem narrowed to the items that are worth most alone, and to those that are kept or were
 * in the previous catalog. Passes, and the vectors they send, then follow this set and not the
 * ground set.
 *
 * <p>Bounds still hold for all items: an item outside adds at most its worth alone to any catalog,
 * so that is its slope. Only the best {@code size} outsiders can enter a bound; they are the
 * <i>fringe</i>. Items are numbered by rank, so a larger active set extends a smaller one.
 */
public final class ActiveSet implements AutoCloseable {
  private final int[] ranked;
  private final double[] worth;
  private final Objectives objectives;
  private final CatalogRule budget;
  private final CatalogRule withFringe;
  private final PickRule rule;

  ActiveSet(
      Objectives whole, CatalogRule wholeBudget, PickRule wholeRule, double[] alone, int wanted) {
    ranked = rank(wholeBudget, alone, (long) wanted + wholeBudget.size());
    worth = Arrays.stream(ranked).mapToDouble(item -> alone[item]).toArray();
    int[] active = Arrays.copyOf(ranked, Math.min(wanted, ranked.length));
    objectives = whole.narrowed(active, 0);
    budget = wholeBudget.narrowed(active);
    withFringe = wholeBudget.narrowed(ranked);
    rule = wholeRule.narrowed(active);
  }

  /** Whether the item belongs to every active set. */
  static boolean isPinned(CatalogRule budget, int item) {
    return budget.isKept(item) || (budget.isPrevious(item) && !budget.isExcluded(item));
  }

  private static int[] rank(CatalogRule budget, double[] alone, long count) {
    double[] keys = new double[alone.length];
    Arrays.setAll(
        keys,
        item ->
            isPinned(budget, item)
                ? Double.POSITIVE_INFINITY
                : budget.isExcluded(item) ? 0 : alone[item]);
    int[] top =
        Arrays.stream(
                CatalogRule.of(keys.length, (int) Math.min(count, keys.length + 1L)).best(keys))
            .filter(item -> keys[item] > 0)
            .toArray();
    IntArrays.mergeSort(top, (a, b) -> Double.compare(keys[b], keys[a]));
    return top;
  }

  public int count() {
    return objectives.items();
  }

  public Objectives objectives() {
    return objectives;
  }

  public CatalogRule budget() {
    return budget;
  }

  public PickRule rule() {
    return rule;
  }

  /** A catalog of active items as items of the ground set. */
  public int[] original(int[] catalog) {
    return Arrays.stream(catalog).map(item -> ranked[item]).sorted().toArray();
  }

  /** The active items of a sorted catalog of the ground set. */
  public int[] narrowed(int[] catalog) {
    return IntStream.range(0, count())
        .filter(item -> Arrays.binarySearch(catalog, ranked[item]) >= 0)
        .toArray();
  }

  /** A point over the active items as a point over the ground set. */
  public double[] original(double[] point, int items) {
    double[] whole = new double[items];
    for (int item = 0; item < point.length; item++) {
      whole[ranked[item]] = point[item];
    }
    return whole;
  }

  /** Each active item's worth alone. */
  double[] worth() {
    return Arrays.copyOf(worth, count());
  }

  /** A cut over the first items, continued to all active ones by their worth alone. */
  Cut extended(Cut cut) {
    return extended(cut, count());
  }

  private Cut extended(Cut cut, int length) {
    double[] slopes = Arrays.copyOf(worth, length);
    System.arraycopy(cut.slopes(), 0, slopes, 0, cut.slopes().length);
    return new Cut(cut.constant(), slopes);
  }

  /** What a cut over the active items proves about every catalog of the whole ground set. */
  double bound(Cut cut) {
    return extended(cut, ranked.length).bound(withFringe);
  }

  /** Whether an item outside is worth more alone than {@code slope}. */
  boolean omitsAbove(double slope) {
    return count() < ranked.length && worth[count()] > slope;
  }

  @Override
  public void close() {
    objectives.close();
  }
}
