package io.shortlist.core.solve;

import io.shortlist.core.ascent.Ascent;
import io.shortlist.core.ascent.AscentState;
import io.shortlist.core.baseline.ReplacementGreedy;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.Polisher;
import io.shortlist.core.search.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of the algorithms that climb the relaxation: when to round, when to stop, what to save.
 */
final class RelaxAndRound implements AutoCloseable {
  /**
   * The bound has stalled if the later half of the iterations lowered it by less than this share.
   */
  private static final double STALLED = 2e-4;

  private static final int FIRST_STALL_CHECK = 32;

  /**
   * A bound this far above the relaxation's value has not stalled; it is waiting for smaller steps.
   */
  private static final double FAR = 1e-3;

  private static final int LONGEST_WAIT = 256;

  private final CountedObjectives objectives;
  private final CatalogRule budget;
  private final PickRule rule;
  private final SolverSettings settings;
  private final long started = System.nanoTime();
  private final long deadline;
  private final double secondsBefore;
  private final Ascent ascent;
  private final List<Progress> trace = new ArrayList<>();
  private Valuation best;
  private int nextTry;

  RelaxAndRound(Objectives objectives, CatalogRule budget, PickRule rule, SolverSettings settings) {
    this.objectives = new CountedObjectives(objectives);
    this.budget = budget;
    this.rule = rule;
    this.settings = settings;
    this.deadline = settings.deadline();
    Checkpoints store = settings.checkpoints();
    SavedRun saved = store == null ? null : store.load().map(SavedRun::read).orElse(null);
    ascent = new Ascent(this.objectives, budget, rule, saved == null ? null : saved.ascent());
    best = saved == null ? new Valuation(ascent.firstCatalog(), Double.NaN, true) : saved.best();
    nextTry = saved == null ? 0 : saved.nextTry();
    trace.addAll(saved == null ? List.of() : saved.trace());
    secondsBefore = trace.isEmpty() ? 0 : trace.get(trace.size() - 1).seconds();
  }

  /**
   * Climbs, rounds and swaps whenever that may prove the gap, and searches widely if it never does.
   */
  Solution polished() {
    StopReason reason = climb(settings.gap() / 10, this::roundAndDescend);
    if (reason != StopReason.GAP) {
      best = polisher().round(best.catalog());
      report();
      best = polisher().searchWidely(best, target());
    }
    boolean small = objectives.totals().entries() <= Polisher.GATHERED_ENTRIES;
    boolean more = small && best.value() < target() && !isLate();
    Valuation result = more ? notBelowGreedy() : bestOverAllItems();
    return finish(result, isLate() ? StopReason.TIME : reason);
  }

  /** The active set is larger than a catalog, so filling adds only items that no request wants. */
  private Valuation bestOverAllItems() {
    int[] catalog = budget.filled(ascent.active().original(best.catalog()), ascent.worthAlone());
    return new Valuation(catalog, best.value(), best.exact());
  }

  /**
   * A loose relaxation can mislead the search. If greedy does better, it starts over from there.
   */
  private Valuation notBelowGreedy() {
    Valuation greedy =
        Valuation.of(objectives, rule, ReplacementGreedy.catalog(objectives, budget, rule));
    if (greedy.value() > best.value()) {
      Valuation start = polisher().round(ascent.active().narrowed(greedy.catalog()));
      best = Valuation.best(List.of(best, polisher().searchWidely(start, target())));
    }
    return Valuation.best(List.of(bestOverAllItems(), greedy));
  }

  /** Solves the relaxation, and gives its point over the whole ground set to one rounding. */
  Solution roundedOnce(Function<double[], int[]> rounding) {
    StopReason reason = climb(settings.gap(), ascent::probe);
    double[] point = ascent.active().original(ascent.state().meanPoint(), budget.items());
    return finish(Valuation.of(objectives, rule, rounding.apply(point)), reason);
  }

  double[] worthAlone() {
    return ascent.worthAlone();
  }

  private StopReason climb(double tolerance, Runnable tryToProve) {
    StopReason reason = stopReason(tolerance);
    while (reason == null) {
      ascent.iterate();
      int iteration = ascent.state().iteration();
      if (iteration == FIRST_STALL_CHECK) {
        ascent.probeAllItems();
      }
      if (iteration % FIRST_STALL_CHECK == 0) {
        ascent.probe();
      }
      if (iteration >= nextTry && gapIsInSight()) {
        nextTry = 2 * iteration + 1;
        tryToProve.run();
      }
      trace.add(report());
      Checkpoints store = settings.checkpoints();
      if (store != null) {
        store.save(new SavedRun(ascent.state(), best, nextTry, trace).bytes());
      }
      reason = stopReason(tolerance);
    }
    return reason;
  }

  /** Whether the bound is, or soon will be, within the gap of the relaxation's optimum. */
  private boolean gapIsInSight() {
    AscentState state = ascent.state();
    return !(best.value() >= target())
        && (state.relaxed() >= target()
            || (state.iteration() >= 4 && fell() <= 2 * settings.gap() * state.bound()));
  }

  /**
   * Swaps cost more than iterations. The first try spares them if the catalog keeps up with the
   * relaxation, since it is then the bound that has to move.
   */
  private void roundAndDescend() {
    boolean first = Double.isNaN(best.value());
    best = polisher().round(best.catalog());
    if (!first || best.value() < ascent.state().relaxed() * (1 - settings.gap() / 2)) {
      best = polisher().descend(best, target());
    }
  }

  /**
   * How far the bound fell in the later half of the iterations. Its error shrinks about as
   * 1/iterations, so this is also about what it has left to fall.
   */
  private double fell() {
    int half = ascent.state().iteration() / 2;
    return half == 0 ? 0 : trace.get(half - 1).bound() - ascent.state().bound();
  }

  private Polisher polisher() {
    return new Polisher(ascent.active(), ascent.state(), settings.seed(), deadline);
  }

  /** The value at which a catalog is proven to be within the gap. */
  private double target() {
    return ascent.state().bound() * (1 - settings.gap());
  }

  private @Nullable StopReason stopReason(double tolerance) {
    AscentState state = ascent.state();
    if (best.value() >= target()) {
      return StopReason.GAP;
    } else if (state.iteration() == 0) {
      return null;
    } else if (state.relaxed() >= state.bound() * (1 - Math.max(tolerance, 1e-9))) {
      return StopReason.CONVERGED;
    } else if (hasStalled(state)) {
      return StopReason.STALL;
    } else if (state.iteration() >= settings.maxIterations()) {
      return StopReason.ITERATIONS;
    }
    return isLate() ? StopReason.TIME : null;
  }

  private boolean isLate() {
    return System.currentTimeMillis() >= deadline;
  }

  /** What the bound has left to fall must be small, and too little to prove the gap. */
  private boolean hasStalled(AscentState state) {
    return state.iteration() >= FIRST_STALL_CHECK
        && fell() <= STALLED * state.bound()
        && (state.relaxed() >= state.bound() * (1 - FAR) || state.iteration() >= LONGEST_WAIT)
        && !(best.value() + fell() >= target());
  }

  private Progress report() {
    AscentState state = ascent.state();
    Progress progress =
        new Progress(
            state.iteration(),
            state.relaxed(),
            best.value(),
            state.bound(),
            secondsBefore + (System.nanoTime() - started) / 1e9);
    settings.progress().accept(progress);
    return progress;
  }

  private Solution finish(Valuation result, StopReason reason) {
    best = result;
    trace.add(report());
    return new Solution(
        result.catalog(),
        result.value(),
        result.exact(),
        OptionalDouble.of(Math.max(result.value(), ascent.state().bound())),
        ascent.state().iteration(),
        result.value() >= target() ? StopReason.GAP : reason,
        objectives.passes(),
        List.copyOf(trace));
  }

  @Override
  public void close() {
    ascent.close();
  }
}
