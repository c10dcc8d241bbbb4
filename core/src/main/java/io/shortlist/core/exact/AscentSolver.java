package io.shortlist.core.exact;

import io.shortlist.core.ascent.AscentState;
import io.shortlist.core.ascent.AscentSteps;
import io.shortlist.core.ascent.Cut;
import io.shortlist.core.ascent.Projection;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Solves a node's relaxation for any objectives, by passes: supergradient steps within the node,
 * whose cuts are mixed into the cut that the parent left.
 */
final class AscentSolver implements NodeSolver {
  private static final int STEPS = 16;

  /** The root goes on as from this iteration, since the mean it is given is of some age. */
  private static final int FIRST_AGE = 32;

  /** A child's steps and means are those of this iteration, so that it can leave its parent. */
  private static final int CHILD_AGE = 12;

  /** A cut of several terms costs a small linear program. */
  private static final long WORK_PER_ENTRY = 20;

  private static final long MIXING_WORK = 1000;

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

  /** The memory is the last point, the scales, the iteration and the depth of the node. */
  @Override
  public Estimate improve(Node node, Estimate from, PricedCut priced) {
    CatalogRule within = node.within(rule);
    AscentState state = resumed(node, within, from);
    for (int step = 0; step < STEPS && !stopped.getAsBoolean(); step++) {
      state = AscentSteps.stepped(within, state, cutAt(state.point()));
    }
    Cut mixed = AscentSteps.mixed(within, state).recentCuts().get(0);
    work += MIXING_WORK * rule.items();
    double[] mean = state.meanPoint();
    double[] memory =
        Stream.of(state.point(), state.scales(), new double[] {state.iteration(), node.depth()})
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return new Estimate(
        mean,
        stopped.getAsBoolean() ? 0 : cutAt(mean).valueAt(mean),
        mixed.bound(within) <= priced.bound() ? mixed : from.cut(),
        memory);
  }

  private AscentState resumed(Node node, CatalogRule within, Estimate from) {
    int items = rule.items();
    double[] memory = from.memory();
    boolean first = memory.length == 0;
    boolean same = !first && memory[2 * items + 1] == node.depth();
    return new AscentState(
        first ? FIRST_AGE : same ? (int) memory[2 * items] : CHILD_AGE,
        Projection.onto(within, same ? Arrays.copyOf(memory, items) : from.point()),
        Projection.onto(within, from.point()),
        from.cut(),
        first ? new double[items] : Arrays.copyOfRange(memory, items, 2 * items),
        List.of(from.cut()),
        0,
        node.bound());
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
