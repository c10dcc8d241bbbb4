package io.shortlist.core.search;

import io.shortlist.core.ascent.ActiveSet;
import io.shortlist.core.ascent.AscentState;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.objective.Hashes;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.rounding.Pipage;
import io.shortlist.core.search.SwapSearch.Effort;
import io.shortlist.core.search.SwapSearch.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/**
 * Turns the ascent's fractional catalog into a good whole one: several roundings, then swap search
 * among the items that the relaxation leaves in doubt. Catalogs here are of active items.
 *
 * <p>The search sees only requests that want a doubtful item, merged. If few are left, it runs
 * within single tasks, where a pass costs no scheduling and restarts are affordable. Otherwise it
 * takes a limited number of distributed passes.
 */
public final class Polisher {
  private static final int ROUNDINGS = 4;

  /** The most entries that one task is given to hold, about 40 MB of blocks. */
  public static final long GATHERED_ENTRIES = 2_000_000;

  private static final int DISTRIBUTED_PASSES = 24;

  /** A fixed number, so that the result does not depend on the cores at hand. */
  private static final int SEARCHES = 2;

  /** The work of one search, a few seconds, while the gap is {@link #WIDE_GAP} or more. */
  private static final double WORK = 3e8;

  /** Below this gap there is less to find, and the work shrinks with it, down to a tenth. */
  private static final double WIDE_GAP = 1e-3;

  private static final int PATIENCE = 300;

  private final ActiveSet active;
  private final AscentState state;
  private final long seed;
  private final long deadline;

  /**
   * @param deadline when to stop searching, in milliseconds since 1970
   */
  public Polisher(ActiveSet active, AscentState state, long seed, long deadline) {
    this.active = active;
    this.state = state;
    this.seed = Hashes.combine(seed, state.iteration());
    this.deadline = deadline;
  }

  /** The best of a known catalog, the largest shares, and some pipage roundings, in one pass. */
  public Valuation round(int[] known) {
    CatalogRule budget = active.budget();
    double[] merit = merit();
    List<int[]> catalogs =
        new ArrayList<>(List.of(budget.filled(known, merit), budget.best(merit)));
    SplittableRandom random = new SplittableRandom(seed);
    for (int rounding = 0; rounding < ROUNDINGS; rounding++) {
      catalogs.add(budget.filled(Pipage.round(budget, state.meanPoint(), random), merit));
    }
    return Valuation.best(Valuation.ofAll(active.objectives(), active.rule(), catalogs));
  }

  /** Swaps until the catalog is worth {@code target}, or that looks out of reach. */
  public Valuation descend(Valuation start, double target) {
    Effort effort = new Effort(DISTRIBUTED_PASSES, Long.MAX_VALUE, 0, true, deadline);
    return search(start, target, (task, narrowed) -> task.run(narrowed, effort, seed));
  }

  /** Swaps, with restarts, until the target is reached or a fixed amount of work is done. */
  public Valuation searchWidely(Valuation start, double target) {
    double gap = 1 - start.value() / state.bound();
    long work = (long) (WORK * Math.max(0.1, Math.min(1, gap / WIDE_GAP)));
    return search(start, target, (task, narrowed) -> runWidely(task, narrowed, work));
  }

  private Found runWidely(SwapSearch.Task task, Objectives narrowed, long work) {
    try (Objectives merged = narrowed.merged()) {
      if (merged.totals().entries() > GATHERED_ENTRIES) {
        return task.run(
            merged, new Effort(DISTRIBUTED_PASSES, Long.MAX_VALUE, 0, false, deadline), seed);
      }
      Effort effort = new Effort(Integer.MAX_VALUE, work, PATIENCE, false, deadline);
      List<Job<Found>> searches = new ArrayList<>();
      for (int search = 0; search < SEARCHES; search++) {
        long own = Hashes.combine(seed, search);
        searches.add(local -> task.run(local, effort, own));
      }
      return merged.gathered(searches).stream()
          .max(Comparator.comparingLong(Found::value))
          .orElseThrow();
    }
  }

  /** An item's mean share, with its mean slope to order those that are surely in or out. */
  private double[] merit() {
    double[] merit = new double[active.count()];
    double unit = state.margin() > 0 ? 0.1 / state.margin() : 0;
    Arrays.setAll(merit, item -> state.meanPoint()[item] + unit * state.meanCut().slopes()[item]);
    return merit;
  }

  /** Narrows, searches, and keeps what was found only if it is worth more on all requests. */
  private Valuation search(
      Valuation start, double target, BiFunction<SwapSearch.Task, Objectives, Found> searching) {
    DoubtfulItems doubt =
        DoubtfulItems.around(start.catalog(), active.budget(), state.meanPoint(), merit());
    if (doubt.items().length == start.catalog().length || start.value() >= target) {
      return start;
    }
    SwapSearch.Task task =
        new SwapSearch.Task(
            doubt.narrowed(active.budget()),
            active.rule().narrowed(doubt.items()),
            doubt.narrowed(start.catalog()),
            doubt.narrowed(state.meanPoint()),
            target - start.value());
    int[] catalog;
    try (Objectives narrowed = active.objectives().narrowed(doubt.items(), doubt.settled())) {
      catalog = doubt.widened(searching.apply(task, narrowed).catalog());
    }
    return Arrays.equals(catalog, start.catalog())
        ? start
        : Valuation.best(List.of(start, Valuation.of(active.objectives(), active.rule(), catalog)));
  }
}
