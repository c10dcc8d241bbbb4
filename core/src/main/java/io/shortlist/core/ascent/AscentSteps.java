package io.shortlist.core.ascent;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.RoomPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The arithmetic of the ascent, from one state to the next. It makes no pass and proves no bound.
 *
 * <p>A step is x ← project(x + slopes / (scales × t^(2/3))). An item's scale is the running size of
 * the price of its room, and of its slope's distance from that price. That makes steps free of the
 * data's scale and of the items' costs, so there is no learning rate. Means weigh iteration t by
 * about t², which forgets the poor early cuts.
 */
public final class AscentSteps {
  /** The cuts that are kept to be mixed. */
  static final int RECENT = 16;

  /**
   * Steps shrink as 1/t to this power. At 1/2 the bound circles for ever on logs full of ties, and
   * at 1 it needs several times the passes on coverage logs.
   */
  private static final double DECAY = 2.0 / 3;

  private AscentSteps() {}

  /** The state after the cut at its point. */
  public static AscentState stepped(CatalogRule rule, AscentState state, Cut cut) {
    return stepped(rule, state, cut, 1);
  }

  /** The same, with a step that is so many times as long. */
  static AscentState stepped(CatalogRule rule, AscentState state, Cut cut, double stretch) {
    int iteration = state.iteration() + 1;
    double share = 3.0 / (iteration + 2);
    double rate = stretch / StrictMath.pow(iteration, DECAY);
    double[] point = state.point();
    double[] prices = flooredPrices(rule, cut);
    double[] scales = new double[point.length];
    double[] moved = new double[point.length];
    double[] meanPoint = new double[point.length];
    for (int item = 0; item < point.length; item++) {
      double surplus = cut.slopes()[item] / prices[item] - 1;
      double before = Math.min(state.scales()[item] / prices[item], 1e9);
      double square = 1 + Math.min(surplus * surplus, 1e18);
      square += before > 0 ? (1 - share) * (before * before - square) : 0;
      scales[item] = prices[item] * Math.sqrt(square);
      meanPoint[item] = (1 - share) * state.meanPoint()[item] + share * point[item];
      moved[item] = point[item] + rate * cut.slopes()[item] / scales[item];
    }
    return new AscentState(
        iteration,
        Projection.onto(rule, moved, scales),
        meanPoint,
        state.meanCut().toward(cut, share),
        scales,
        recentWith(state, cut),
        Math.max(state.relaxed(), cut.valueAt(point)),
        state.bound());
  }

  /**
   * The state whose first recent cut is a new mixture of all of them and the mean cut. The last
   * mixture and the mean cut start with a third of the weight each.
   */
  public static AscentState mixed(CatalogRule rule, AscentState state) {
    List<Cut> cuts = new ArrayList<>(state.recentCuts());
    int recent = cuts.size() - 1;
    cuts.add(state.meanCut());
    double third = Math.max(1, recent * (recent + 1) / 2.0);
    double[] weights = new double[cuts.size()];
    Arrays.setAll(weights, at -> at == 0 || at > recent ? third : at);
    cuts.set(0, CutMixer.lowest(cuts, weights, rule));
    return state.withRecentCuts(cuts.subList(0, 1 + recent));
  }

  static List<Cut> recentWith(AscentState state, Cut cut) {
    List<Cut> cuts = new ArrayList<>(state.recentCuts());
    cuts.add(cut);
    if (cuts.size() > 1 + RECENT) {
      cuts.remove(1);
    }
    return cuts;
  }

  /** Each item's price, kept from vanishing when a few items take nearly all of the slope. */
  static double[] flooredPrices(CatalogRule rule, Cut cut) {
    RoomPrices clearing = RoomPrices.clearing(rule, cut.slopes());
    double tenth = Math.max(clearing.boundOfFree(), 1e-6 * cut.boundAt(clearing) + 1e-250) / 10;
    double place = 1.0 / Math.max(1, Math.min(rule.room(), rule.items()));
    double[] prices = new double[rule.items()];
    for (int item = 0; item < prices.length; item++) {
      prices[item] = Math.max(clearing.of(rule, item), tenth * (place + rule.budgetShare(item)));
    }
    return prices;
  }
}
