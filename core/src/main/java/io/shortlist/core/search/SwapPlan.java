package io.shortlist.core.search;

import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Swaps that gain and barely interact, best first. Any first few of them make an allowed catalog.
 */
final class SwapPlan {
  private record Swap(long gain, int leaving, int entering) {}

  private static final Comparator<Swap> BEST_FIRST =
      Comparator.comparingLong((Swap swap) -> -swap.gain)
          .thenComparingInt(Swap::leaving)
          .thenComparingInt(Swap::entering);

  private final CatalogRule budget;
  private final int[] catalog;
  private final SwapGains gains;
  private final List<Swap> chosen = new ArrayList<>();
  private int roomForNew;

  SwapPlan(CatalogRule budget, int[] catalog, SwapGains gains) {
    this.budget = budget;
    this.catalog = catalog;
    this.gains = gains;
    this.roomForNew =
        budget.roomForNew()
            - (int) Arrays.stream(catalog).filter(i -> budget.isFree(i) && budget.isNew(i)).count();
    boolean[] moved = new boolean[budget.items()];
    for (Swap swap : candidates()) {
      if (!moved[swap.leaving]
          && !moved[swap.entering]
          && changes(swap.leaving, swap.entering) <= roomForNew
          && outweighsInteractions(swap)) {
        chosen.add(swap);
        moved[swap.leaving] = true;
        moved[swap.entering] = true;
        roomForNew -= changes(swap.leaving, swap.entering);
      }
    }
  }

  /** The least gain that is more than rounding error. */
  static long noise(SwapGains gains) {
    return 1 + (gains.value >> 40);
  }

  private int changes(int leaving, int entering) {
    return (budget.isNew(entering) ? 1 : 0) - (budget.isNew(leaving) ? 1 : 0);
  }

  /** The pairs with an extra, and the largest gains matched in order with the smallest losses. */
  private List<Swap> candidates() {
    List<Swap> swaps = new ArrayList<>();
    long noise = noise(gains);
    gains
        .extras
        .long2LongEntrySet()
        .fastForEach(
            extra -> {
              int leaving = (int) (extra.getLongKey() >>> 32);
              int entering = (int) extra.getLongKey();
              long gain = gains.single[entering] - gains.single[leaving] + extra.getLongValue();
              if (gain > noise && budget.isFree(entering)) {
                swaps.add(new Swap(gain, leaving, entering));
              }
            });
    int[] leaving = Arrays.stream(catalog).filter(budget::isFree).toArray();
    IntArrays.mergeSort(leaving, (a, b) -> Long.compare(gains.single[a], gains.single[b]));
    long leastLoss = leaving.length == 0 ? Long.MAX_VALUE : gains.single[leaving[0]];
    int[] entering =
        IntStream.range(0, budget.items())
            .filter(item -> gains.single[item] > leastLoss && budget.isFree(item))
            .filter(item -> Arrays.binarySearch(catalog, item) < 0)
            .toArray();
    IntArrays.mergeSort(entering, (a, b) -> Long.compare(gains.single[b], gains.single[a]));
    match(leaving, entering, swaps);
    if (budget.limitsChanges()) {
      match(Arrays.stream(leaving).filter(budget::isNew).toArray(), entering, swaps);
      match(leaving, Arrays.stream(entering).filter(budget::isPrevious).toArray(), swaps);
    }
    swaps.sort(BEST_FIRST);
    return swaps;
  }

  private void match(int[] leaving, int[] entering, List<Swap> swaps) {
    for (int rank = 0; rank < Math.min(leaving.length, entering.length); rank++) {
      long gain = gains.of(leaving[rank], entering[rank]);
      if (gain > noise(gains)) {
        swaps.add(new Swap(gain, leaving[rank], entering[rank]));
      }
    }
  }

  /** Two swaps whose items serve the same requests may count one gain twice. */
  private boolean outweighsInteractions(Swap swap) {
    long left = swap.gain;
    for (int index = 0; index < chosen.size() && left > 0; index++) {
      Swap other = chosen.get(index);
      left -= Math.abs(gains.extra(other.leaving, swap.entering));
      left -= Math.abs(gains.extra(swap.leaving, other.entering));
    }
    return left > 0;
  }

  /** What the swaps would gain if they did not interact at all. */
  long gain() {
    return chosen.stream().mapToLong(Swap::gain).sum();
  }

  int size() {
    return chosen.size();
  }

  /** The catalog after the first {@code count} swaps. */
  int[] after(int count) {
    int[] swapped = catalog.clone();
    for (Swap swap : chosen.subList(0, count)) {
      swapped[Arrays.binarySearch(catalog, swap.leaving)] = swap.entering;
    }
    Arrays.sort(swapped);
    return swapped;
  }
}
