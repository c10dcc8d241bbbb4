package io.shortlist.core.ascent;

import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The nearest fractional catalog to a point, in Euclidean distance.
 *
 * <p>The nearest point lowers every coordinate by one shift and clips it to [0, 1]. With a limit on
 * changes, new items are first capped where their own shift leaves them. A shift is found like a
 * median, by discarding breakpoints around pivots, in expected linear time.
 */
public final class Projection {
  private Projection() {}

  /** Returns the projection of {@code point}, which is left as it is. */
  public static double[] onto(CatalogRule budget, double[] point) {
    double[] x = new double[point.length];
    IntArrayList free = new IntArrayList(point.length);
    IntArrayList fresh = new IntArrayList();
    for (int item = 0; item < point.length; item++) {
      if (budget.isKept(item)) {
        x[item] = 1;
      } else if (point[item] > 0 && !budget.isExcluded(item)) {
        x[item] = 1;
        free.add(item);
        if (budget.isNew(item)) {
          fresh.add(item);
        }
      }
    }
    lower(point, x, fresh.toIntArray(), budget.roomForNew());
    lower(point, x, free.toIntArray(), budget.room());
    return x;
  }

  /**
   * Replaces the caps in {@code x} by the shifted point clipped to them, summing to room at most.
   */
  private static void lower(double[] point, double[] x, int[] items, int room) {
    double shift = shift(point, x, Arrays.copyOf(items, items.length), room);
    for (int item : items) {
      x[item] = clip(point[item] - shift, x[item]);
    }
  }

  private static double clip(double value, double cap) {
    return value <= 0 ? 0 : value < cap ? value : cap;
  }

  /** The least shift, not negative, at which the clipped coordinates sum to at most the room. */
  private static double shift(double[] point, double[] caps, int[] open, int room) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double capped = 0;
    double slopingSum = 0;
    int sloping = 0;
    int count = open.length;
    double pivot = 0;
    for (long round = 1; ; round++) {
      double sum = capped + slopingSum - sloping * pivot;
      for (int index = 0; index < count; index++) {
        sum += clip(point[open[index]] - pivot, caps[open[index]]);
      }
      if (sum > room) {
        low = pivot;
      } else if (pivot == 0) {
        return 0;
      } else {
        high = pivot;
      }
      int stillOpen = 0;
      for (int index = 0; index < count; index++) {
        int item = open[index];
        double leavesCap = point[item] - caps[item];
        if (leavesCap >= high) {
          capped += caps[item];
        } else if (leavesCap <= low && point[item] >= high) {
          slopingSum += point[item];
          sloping++;
        } else if (point[item] > low) {
          open[stillOpen++] = item;
        }
      }
      count = stillOpen;
      if (count == 0) {
        double solved = sloping == 0 ? high : (capped + slopingSum - room) / sloping;
        return Math.max(low, Math.min(high, solved));
      }
      int item = open[(int) ((round * 0x9E3779B97F4A7C15L >>> 33) % count)];
      pivot = point[item] < high ? point[item] : point[item] - caps[item];
    }
  }
}
