package io.shortlist.core.search;

import io.shortlist.core.ascent.ActiveSet;
import io.shortlist.core.ascent.AscentState;
import io.shortlist.core.constraint.Budget;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Hashes;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.rounding.Pipage;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

  /**
   * Beyond the fractional items, this many more on each side of the catalog's edge are in doubt.
   */
  private static final int NEAR_EDGE = 128;

  private static final int MOST_IN_DOUBT = 2048;
  private static final double FRACTIONAL = 0.02;
  private static final long GATHERED_ENTRIES = 2_000_000;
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
    Budget budget = active.budget();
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
    return search(start, target, 0);
  }

  /** Swaps, with restarts, until the target is reached or a fixed amount of work is done. */
  public Valuation searchWidely(Valuation start, double target) {
    return search(start, target, PATIENCE);
  }

  /** An item's mean share, with its mean slope to order those that are surely in or out. */
  private double[] merit() {
    double[] merit = new double[active.count()];
    double unit = state.margin() > 0 ? 0.1 / state.margin() : 0;
    Arrays.setAll(merit, item -> state.meanPoint()[item] + unit * state.meanCut().slopes()[item]);
    return merit;
  }

  private Valuation search(Valuation start, double target, int patience) {
    int[] doubtful = doubtful(start.catalog());
    boolean[] inDoubt = Valuation.members(active.count(), doubtful);
    int[] settled = Arrays.stream(start.catalog()).filter(item -> !inDoubt[item]).toArray();
    int[] items = IntStream.concat(Arrays.stream(settled), Arrays.stream(doubtful)).toArray();
    if (items.length == start.catalog().length || start.value() >= target) {
      return start;
    }
    boolean[] members = Valuation.members(active.count(), start.catalog());
    int[] first = IntStream.range(0, items.length).filter(at -> members[items[at]]).toArray();
    Budget budget = active.budget().keeping(settled).narrowed(items);
    PickRule rule = active.rule().narrowed(items);
    double[] point = Arrays.stream(items).mapToDouble(item -> state.meanPoint()[item]).toArray();
    double enough = target - start.value();
    SwapSearch.Found found;
    try (Objectives narrowed = active.objectives().narrowed(items, settled.length);
        Objectives merged = narrowed.merged()) {
      if (patience == 0 || merged.totals().entries() > GATHERED_ENTRIES) {
        SwapSearch.Effort effort =
            new SwapSearch.Effort(
                DISTRIBUTED_PASSES, Long.MAX_VALUE, 0, enough, patience == 0, deadline);
        found = new SwapSearch(merged, budget, rule, effort).improve(first, point, seed);
      } else {
        double gap = 1 - start.value() / state.bound();
        long work = (long) (WORK * Math.max(0.1, Math.min(1, gap / WIDE_GAP)));
        SwapSearch.Effort effort =
            new SwapSearch.Effort(Integer.MAX_VALUE, work, patience, enough, false, deadline);
        List<Job<SwapSearch.Found>> searches = new ArrayList<>();
        for (int search = 0; search < SEARCHES; search++) {
          long own = Hashes.combine(seed, search);
          searches.add(
              local -> new SwapSearch(local, budget, rule, effort).improve(first, point, own));
        }
        found =
            merged.gathered(searches).stream()
                .max(Comparator.comparingLong(SwapSearch.Found::value))
                .orElseThrow();
      }
    }
    int[] catalog = Arrays.stream(found.catalog()).map(at -> items[at]).sorted().toArray();
    return Arrays.equals(catalog, start.catalog())
        ? start
        : Valuation.best(List.of(start, Valuation.of(active.objectives(), active.rule(), catalog)));
  }

  /** The weakest members and the strongest outsiders; new and previous items are ranked apart. */
  private int[] doubtful(int[] catalog) {
    Budget budget = active.budget();
    boolean[] members = Valuation.members(active.count(), catalog);
    double[] merit = merit();
    IntStream doubtful = IntStream.empty();
    for (boolean inside : new boolean[] {true, false}) {
      for (boolean fresh : new boolean[] {true, false}) {
        IntPredicate side =
            item -> budget.isFree(item) && members[item] == inside && budget.isNew(item) == fresh;
        int[] ranked = IntStream.range(0, active.count()).filter(side).toArray();
        IntArrays.mergeSort(
            ranked, (a, b) -> (inside ? 1 : -1) * Double.compare(merit[a], merit[b]));
        long fractional =
            Arrays.stream(ranked)
                .filter(item -> Math.abs(state.meanPoint()[item] - (inside ? 1 : 0)) > FRACTIONAL)
                .count();
        doubtful =
            IntStream.concat(
                doubtful,
                Arrays.stream(ranked).limit(Math.min(MOST_IN_DOUBT, fractional + NEAR_EDGE)));
      }
    }
    return doubtful.sorted().toArray();
  }
}
