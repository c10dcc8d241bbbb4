package io.shortlist.core.ascent;

import io.shortlist.core.baseline.Popular;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projected supergradient ascent on the concave relaxation, one pass per iteration, with an upper
 * bound from the weighted mean of its cuts.
 *
 * <p>A step is x ← project(x + slopes / (margin × t^(2/3))), where the margin is the running mean
 * of the last slope that fits in a catalog. That makes it free of the data's scale, so there is no
 * learning rate. Means weigh iteration t by about t², which forgets the poor early cuts.
 */
public final class Ascent implements AutoCloseable {
  /**
   * Steps shrink as 1/t to this power. At 1/2 the bound circles for ever on logs full of ties, and
   * at 1 it needs several times the passes on coverage logs.
   */
  private static final double DECAY = 2.0 / 3;

  /** The first active set. Click logs seldom need more, and it grows when they do. */
  private static final int ACTIVE_PER_SLOT = 4;

  private static final int FEWEST_ACTIVE = 1024;

  private final Objectives whole;
  private final CatalogRule budget;
  private final PickRule rule;
  private final double[] alone;
  private ActiveSet active;
  private AscentState state;

  /** Starts from the previous catalog, else from the popular one, or goes on from a saved state. */
  public Ascent(Objectives whole, CatalogRule budget, PickRule rule, @Nullable AscentState saved) {
    this.whole = whole;
    this.budget = budget;
    this.rule = rule;
    this.alone = Popular.worthAlone(whole);
    long pinned =
        IntStream.range(0, alone.length).filter(item -> ActiveSet.isPinned(budget, item)).count();
    long wanted = Math.max(FEWEST_ACTIVE, pinned + (long) ACTIVE_PER_SLOT * budget.size());
    this.active =
        new ActiveSet(
            whole,
            budget,
            rule,
            alone,
            saved != null ? saved.point().length : (int) Math.min(wanted, alone.length));
    this.state = saved != null ? saved : start(active);
  }

  private static AscentState start(ActiveSet active) {
    double[] point = new double[active.count()];
    for (int item : firstCatalog(active)) {
      point[item] = 1;
    }
    Cut alone = new Cut(0, active.worth());
    return new AscentState(0, point, point, alone, 0, 0, active.bound(alone));
  }

  private static int[] firstCatalog(ActiveSet active) {
    CatalogRule budget = active.budget();
    int[] previous = IntStream.range(0, active.count()).filter(budget::isPrevious).toArray();
    return budget.filled(previous, active.worth());
  }

  /** The catalog that the ascent starts from, in active items. */
  public int[] firstCatalog() {
    return firstCatalog(active);
  }

  public AscentState state() {
    return state;
  }

  public ActiveSet active() {
    return active;
  }

  /** Each item's worth alone, over the whole ground set. */
  public double[] worthAlone() {
    return alone;
  }

  /** Makes one cut and takes one step. */
  public void iterate() {
    int iteration = state.iteration() + 1;
    double[] point = state.point();
    Cut cut = Cut.at(active.objectives(), active.rule(), point);
    double share = 3.0 / (iteration + 2);
    Cut meanCut = state.meanCut().toward(cut, share);
    double margin = state.margin() + share * (margin(cut) - state.margin());
    double rate = margin > 0 ? 1 / (margin * StrictMath.pow(iteration, DECAY)) : 0;
    double[] moved = new double[point.length];
    double[] meanPoint = new double[point.length];
    for (int item = 0; item < point.length; item++) {
      moved[item] = point[item] + rate * cut.slopes()[item];
      meanPoint[item] = (1 - share) * state.meanPoint()[item] + share * point[item];
    }
    state =
        new AscentState(
            iteration,
            Projection.onto(active.budget(), moved),
            meanPoint,
            meanCut,
            margin,
            Math.max(state.relaxed(), cut.valueAt(point)),
            Math.min(state.bound(), Math.min(active.bound(cut), active.bound(meanCut))));
    widenAbove(entryPrice(meanCut));
  }

  /**
   * Spends a pass on the mean point, where the relaxation is far higher than at the points
   * themselves, to learn how near the bound is to the relaxation's optimum.
   */
  public void probe() {
    Cut cut = Cut.at(active.objectives(), active.rule(), state.meanPoint());
    learn(cut.valueAt(state.meanPoint()), active.bound(cut));
  }

  /**
   * Spends a pass on the catalog of all items, whose worth is the best bound when few are wanted.
   */
  public void probeAllItems() {
    double[] all = new double[active.count()];
    Arrays.fill(all, 1);
    learn(0, active.bound(Cut.at(active.objectives(), active.rule(), all)));
  }

  private void learn(double relaxed, double bound) {
    state =
        new AscentState(
            state.iteration(),
            state.point(),
            state.meanPoint(),
            state.meanCut(),
            state.margin(),
            Math.max(state.relaxed(), relaxed),
            Math.min(state.bound(), bound));
  }

  /** The entry price, kept from vanishing when a few items take nearly all of the slope. */
  private double margin(Cut cut) {
    double price = entryPrice(cut);
    double mean =
        Arrays.stream(active.budget().best(cut.slopes()))
            .filter(active.budget()::isFree)
            .mapToDouble(item -> cut.slopes()[item])
            .average()
            .orElse(0);
    return Math.max(price < Double.POSITIVE_INFINITY ? price : 0, mean / 10);
  }

  /** The slope that an item from outside must beat to enter the cut's best catalog. */
  private double entryPrice(Cut cut) {
    CatalogRule narrow = active.budget();
    int[] best = narrow.best(cut.slopes());
    long fresh = Arrays.stream(best).filter(i -> narrow.isFree(i) && narrow.isNew(i)).count();
    boolean changesSpent = fresh == narrow.roomForNew();
    return Arrays.stream(best)
        .filter(item -> narrow.isFree(item) && (!changesSpent || narrow.isNew(item)))
        .mapToDouble(item -> cut.slopes()[item])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Widens the active set if an item outside could beat the price, with some to spare. */
  private void widenAbove(double price) {
    if (!active.omitsAbove(price)) {
      return;
    }
    long above = Arrays.stream(alone).filter(worth -> worth > 0.8 * price).count();
    long wanted = Math.max(3L * active.count() / 2, Math.min(4L * active.count(), above));
    active.close();
    active = new ActiveSet(whole, budget, rule, alone, (int) Math.min(wanted, alone.length));
    state =
        new AscentState(
            state.iteration(),
            Arrays.copyOf(state.point(), active.count()),
            Arrays.copyOf(state.meanPoint(), active.count()),
            active.extended(state.meanCut()),
            state.margin(),
            state.relaxed(),
            state.bound());
  }

  @Override
  public void close() {
    active.close();
  }
}
