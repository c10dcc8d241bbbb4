package io.shortlist.core.search;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongIterator;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The allowed single swap that gains most by {@link SwapPass}; of equals, the lowest items'.
 *
 * @param unitsBefore the catalog's value before it, in fixed-point units
 */
public record BestSwap(int leaving, int entering, long unitsGained, long unitsBefore) {
  /** Takes one pass. Empty if no swap gains more than rounding error. */
  public static Optional<BestSwap> of(
      Objectives objectives, CatalogRule allowed, PickRule rule, int[] catalog) {
    SwapGains gains =
        objectives.pass(new SwapPass(allowed, rule, catalog, objectives.totals().units(), 0));
    CatalogRoom room = CatalogRoom.leftBy(allowed, catalog);
    long noise = objectives.totals().objectives() + (gains.value >> 40);
    BestSwap best = new BestSwap(-1, -1, noise, gains.value);
    for (LongIterator pairs = gains.extras.keySet().iterator(); pairs.hasNext(); ) {
      long pair = pairs.nextLong();
      best = best.or((int) (pair >>> 32), (int) pair, gains, room);
    }
    boolean[] members = Valuation.members(allowed.items(), catalog);
    long leastLoss = Arrays.stream(catalog).mapToLong(item -> gains.single[item]).min().orElse(0);
    int[] outside =
        IntStream.range(0, allowed.items())
            .filter(item -> !members[item] && gains.single[item] > leastLoss)
            .toArray();
    IntArrays.mergeSort(outside, (a, b) -> Long.compare(gains.single[b], gains.single[a]));
    for (int leaving : catalog) {
      for (int entering : outside) {
        if (gains.single[entering] - gains.single[leaving] < best.unitsGained) {
          break;
        }
        best = best.or(leaving, entering, gains, room);
      }
    }
    return best.leaving < 0 ? Optional.empty() : Optional.of(best);
  }

  private BestSwap or(int out, int in, SwapGains gains, CatalogRoom room) {
    long gain = gains.of(out, in);
    boolean better =
        gain > unitsGained
            || (gain == unitsGained && (out < leaving || (out == leaving && in < entering)));
    return better && room.fitsInPlaceOf(in, out) ? new BestSwap(out, in, gain, unitsBefore) : this;
  }

  /** The catalog after the swap, in ascending order. */
  public int[] applyTo(int[] catalog) {
    return Arrays.stream(catalog).map(item -> item == leaving ? entering : item).sorted().toArray();
  }
}
