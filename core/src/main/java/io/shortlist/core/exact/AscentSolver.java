package io.shortlist.core.exact;

import io.shortlist.core.ascent.Cut;
import io.shortlist.core.ascent.Projection;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Solves a node's relaxation for any objectives, by passes: supergradient steps within the node,
 * whose cuts are mixed into the mean cut that the parent left.
 */
final class AscentSolver implements NodeSolver {
  private static final int STEPS = 12;

  /** The root goes on as from this iteration, since the mean it is given is of some age. */
  private static final int FIRST_AGE = 32;

  /** A child's steps and means are those of this iteration, so that it can leave its parent. */
  private static final int CHILD_AGE = 12;

  /** A cut of several terms costs a small linear program. */
  private static final long WORK_PER_ENTRY = 20;

  private final Objectives objectives;
  private final CatalogRule rule;
  private final PickRule picks;
  private final BooleanSupplier stopped;
  private long work;

  AscentSolver(Objectives objectives, CatalogRule rule, PickRule picks, BooleanSupplier stopped) {
    this.objectives = objectives;
    this.rule = rule;
    this.picks = picks;
    this.stopped = stopped;
  }

  /** The memory is the last point, then the iteration, then the depth of the node. */
  @Override
  public Estimate improve(Node node, Estimate from, PricedCut priced) {
    int items = rule.items();
    double[] memory = from.memory();
    boolean first = memory.length == 0;
    boolean same = !first && memory[items + 1] == node.depth();
    int age = first ? FIRST_AGE : same ? (int) memory[items] : CHILD_AGE;
    CatalogRule within = node.within(rule);
    double[] point = Projection.onto(within, same ? Arrays.copyOf(memory, items) : from.point());
    double[] mean = Projection.onto(within, from.point());
    double margin = margin(node, from.cut(), priced, mean);
    Cut meanCut = from.cut();
    for (int step = 0; step < STEPS && !stopped.getAsBoolean(); step++) {
      Cut cut = cutAt(point);
      double share = 3.0 / (++age + 2);
      double rate = margin > 0 ? 1 / (margin * StrictMath.pow(age, 2.0 / 3)) : 0;
      meanCut = meanCut.toward(cut, share);
      for (int item = 0; item < items; item++) {
        mean[item] += share * (point[item] - mean[item]);
        point[item] += rate * cut.slopes()[item];
      }
      point = Projection.onto(within, point);
    }
    double[] next = Arrays.copyOf(point, items + 2);
    next[items] = age;
    next[items + 1] = node.depth();
    return new Estimate(mean, cutAt(mean).valueAt(mean), meanCut, next);
  }

  /** The mean price of the free items that have a share, kept from vanishing. */
  private double margin(Node node, Cut cut, PricedCut priced, double[] point) {
    double shares = 0;
    double slopes = 0;
    double paid = 0;
    for (int item : node.free(rule.items())) {
      double share = point[item] + 1e-6;
      shares += share;
      slopes += share * cut.slopes()[item];
      paid += share * (cut.slopes()[item] - priced.surplus(item));
    }
    return Math.max(paid, slopes / 10) / shares;
  }

  private Cut cutAt(double[] point) {
    work += WORK_PER_ENTRY * (objectives.totals().entries() + point.length);
    return Cut.at(objectives, picks, point);
  }

  @Override
  public long work() {
    return work;
  }
}
