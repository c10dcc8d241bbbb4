package io.shortlist.core.search;

import io.shortlist.core.anneal.RankedLists;
import io.shortlist.core.ascent.ActiveSet;
import io.shortlist.core.ascent.Ascent;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.objective.Hashes;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.rounding.Pipage;
import io.shortlist.core.search.SwapSearch.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/**
 * Turns the ascent's fractional catalog into a good whole one: several roundings, then a search
 * among the items that the relaxation leaves in doubt. Catalogs come and go sorted, as items of the
 * ground set.
 *
 * <p>The search sees only requests that want a doubtful item. If few are left, it runs within two
 * single tasks, where a pass costs no scheduling and restarts are affordable. Otherwise it takes a
 * limited number of distributed passes.
 */
public final class Polisher {
  /** The most entries that one task is given to hold, about 40 MB of blocks. */
  public static final long GATHERED_ENTRIES = 2_000_000;

  private static final int ROUNDINGS = 4;

  /** Bounds the pairs of items that a pass reports on. */
  private static final int MOST_PER_SIDE = 2048;

  /** A glance at the catalog's edge, for a search that must cost little beside the ascent. */
  private static final int FEWEST_PER_SIDE = 128;

  /** Annealing needs about this many operations per entry to try each item some hundred times. */
  private static final long ANNEALING_PER_ENTRY = 20_000;

  private final ActiveSet active;
  private final double[] point;
  private final double[] latestPoint;
  private final double[] merits;
  private final long seed;
  private final long deadline;

  /**
   * @param deadline when to stop searching, in milliseconds since 1970
   */
  public Polisher(Ascent ascent, long seed, long deadline) {
    this.active = ascent.active();
    this.point = ascent.state().meanPoint();
    this.latestPoint = ascent.state().point();
    this.merits = ascent.merits();
    this.seed = Hashes.combine(seed, ascent.state().iteration());
    this.deadline = deadline;
  }

  /**
   * The best of several roundings, in one pass: the largest mean shares, the largest latest shares,
   * and some pipage draws. A known catalog that has no value yet takes part too.
   */
  public Valuation round(Valuation known) {
    return round(known, ROUNDINGS);
  }

  /** The same without the draws, which seldom win while the ascent is young. */
  public Valuation roundQuickly(Valuation known) {
    return round(known, 0);
  }

  private Valuation round(Valuation known, int draws) {
    CatalogRule rule = active.rule();
    double[] scores = scores(merits);
    List<int[]> catalogs = new ArrayList<>();
    int[] previous = active.narrowed(known.catalog());
    if (Double.isNaN(known.value())
        && (draws > 0 || Arrays.stream(previous).anyMatch(rule::isPrevious))) {
      catalogs.add(rule.filled(previous, scores));
    }
    catalogs.add(rule.best(scores));
    double[] latest = new double[scores.length];
    Arrays.setAll(latest, item -> latestPoint[item] + 1e-3 * merits[item]);
    catalogs.add(rule.best(scores(latest)));
    SplittableRandom random = new SplittableRandom(seed);
    for (int draw = 0; draw < draws; draw++) {
      catalogs.add(rule.filled(Pipage.round(rule, point, random), scores));
    }
    return bestOf(catalogs);
  }

  /** Scores whose best catalog takes the items about in the order of these ranks. */
  private double[] scores(double[] ranks) {
    CatalogRule rule = active.rule();
    double[] scores = ranks.clone();
    if (rule.hasCosts()) {
      Arrays.setAll(scores, item -> ranks[item] * (rule.budgetShare(item) + 1.0 / rule.size()));
    }
    return scores;
  }

  /** Swaps until the catalog is worth {@code target}, or that looks out of reach. */
  public Valuation reach(Valuation known, double target) {
    return descend(known, target, MOST_PER_SIDE, new Effort(0, true, deadline));
  }

  /** Swaps among the few items at the catalog's edge. */
  public Valuation touchUp(Valuation known, double target) {
    return descend(known, target, FEWEST_PER_SIDE, new Effort(0, false, deadline));
  }

  private Valuation descend(Valuation known, double target, int perSide, Effort effort) {
    return search(
        List.of(known),
        target,
        perSide,
        (tasks, narrowed) -> List.of(tasks.get(0).run(narrowed, effort, seed)));
  }

  /**
   * Searches from the best catalog known and from a rounding, which often leads further though it
   * starts lower, until the target is reached or the work is done.
   *
   * @param work the operations that each search may spend, unless its first descent needs more
   */
  public Valuation improve(Valuation known, Valuation rounded, double target, long work) {
    Effort effort = new Effort(work, false, deadline);
    return search(
        List.of(known, rounded),
        target,
        MOST_PER_SIDE,
        (tasks, narrowed) ->
            narrowed.totals().entries() > GATHERED_ENTRIES
                ? List.of(tasks.get(0).run(narrowed, effort.withoutRestarts(), seed))
                : narrowed.gathered(jobs(tasks.get(0), tasks.get(1), effort, seed)));
  }

  private static List<Job<int[]>> jobs(
      SwapSearch.Task known, SwapSearch.Task rounded, Effort effort, long seed) {
    return List.of(
        local -> anneal(local, known, effort, seed),
        local -> rounded.run(local, effort, Hashes.combine(seed, 1)));
  }

  /**
   * Annealing beats restarts where gains are cheap to keep up to date, and under a budget, where
   * one swap seldom fits.
   */
  private static int[] anneal(
      LocalObjectives local, SwapSearch.Task task, Effort effort, long seed) {
    if (!task.rule().hasCosts()
        && !local.blocks().stream().allMatch(block -> RankedLists.describes(block, task.picks()))) {
      return task.run(local, effort, seed);
    }
    long work = Math.min(effort.work(), ANNEALING_PER_ENTRY * local.totals().entries());
    int[] descended = task.run(local, effort.withoutRestarts(), seed);
    List<Valuation> both = Valuation.ofAll(local, task.picks(), List.of(task.first(), descended));
    double missing = task.enough() - (both.get(1).value() - both.get(0).value());
    return new AnnealingTask(
            task.rule(), task.picks(), task.point(), missing, work, effort.deadline())
        .run(local, descended, seed);
  }

  /** Narrows, searches, and keeps what was found only if it is worth more on all requests. */
  private Valuation search(
      List<Valuation> starts,
      double target,
      int perSide,
      BiFunction<List<SwapSearch.Task>, Objectives, List<int[]>> searching) {
    Valuation known = starts.get(0);
    if (known.value() >= target) {
      return known;
    }
    List<Valuation> within = starts.stream().map(this::withinActiveSet).toList();
    List<int[]> firsts = within.stream().map(Valuation::catalog).toList();
    DoubtfulItems doubt = DoubtfulItems.around(firsts, active.rule(), point, merits, perSide);
    if (doubt.items().length == firsts.get(0).length) {
      return known;
    }
    List<SwapSearch.Task> tasks = within.stream().map(at -> task(doubt, at, target)).toList();
    List<int[]> found;
    try (Objectives narrowed = active.objectives().narrowed(doubt.items(), doubt.settled())) {
      found =
          searching.apply(tasks, narrowed).stream()
              .map(doubt::widened)
              .filter(catalog -> !Arrays.equals(active.original(catalog), known.catalog()))
              .toList();
    }
    return found.isEmpty() ? known : Valuation.best(List.of(known, bestOf(found)));
  }

  private SwapSearch.Task task(DoubtfulItems doubt, Valuation start, double target) {
    return new SwapSearch.Task(
        doubt.narrowed(active.rule()),
        active.picks().narrowed(doubt.items()),
        doubt.narrowed(start.catalog()),
        doubt.narrowed(point),
        target - start.value());
  }

  /** The catalog in active items, of which the best take the place of any others. */
  private Valuation withinActiveSet(Valuation known) {
    int[] catalog = active.narrowed(known.catalog());
    return catalog.length == known.catalog().length
        ? new Valuation(catalog, known.value(), known.exact())
        : Valuation.of(
            active.objectives(), active.picks(), active.rule().filled(catalog, scores(merits)));
  }

  private Valuation bestOf(List<int[]> catalogs) {
    Valuation best = Valuation.best(Valuation.ofAll(active.objectives(), active.picks(), catalogs));
    return new Valuation(active.original(best.catalog()), best.value(), best.exact());
  }
}
