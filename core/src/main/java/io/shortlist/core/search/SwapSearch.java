package io.shortlist.core.search;

import io.shortlist.core.ascent.Projection;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.rounding.Pipage;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Local search by swaps, many a pass. The pass that plans the next swaps also values the last ones
 * by exact picks, and swaps that did not raise the value are retried in smaller number.
 */
final class SwapSearch {
  /**
   * What to search for.
   *
   * @param point the relaxation's fractional catalog
   * @param enough a gain over the first catalog at which to stop
   */
  record Task(CatalogRule rule, PickRule picks, int[] first, double[] point, double enough)
      implements Serializable {
    int[] run(Objectives objectives, Effort effort, long seed) {
      return new SwapSearch(objectives, this, effort).improve(seed).catalog;
    }
  }

  /**
   * When to give up.
   *
   * @param work the most to spend in all, unless the first descent needs more, in the units of
   *     {@link SwapGains#work}, so that a run repeats on any machine
   * @param hurried whether a gain short of enough is of no use
   * @param deadline the time limit, in milliseconds since 1970
   */
  record Effort(long work, boolean hurried, long deadline) implements Serializable {
    Effort withoutRestarts() {
      return new Effort(0, hurried, deadline);
    }
  }

  /** A catalog, and its value in fixed-point units. */
  private record Found(int[] catalog, long value) {}

  /** The passes that the first descent may take, whatever their work. */
  private static final int FIRST_PASSES = 24;

  /** Restarts in a row that may find nothing better; four times as many under a budget. */
  private static final int PATIENCE = 300;

  /** How far a restart leans from the relaxation's point towards the best catalog. */
  private static final double[] PULLS = {0, 0.5, 0.75};

  /** How much a restart adds at random to each share, to reach items the relaxation leaves out. */
  private static final double[] NOISES = {0, 0.1, 0.3};

  /** Under a budget the best catalog may share no item with the relaxation's. */
  private static final double[] NOISES_WITH_COSTS = {0, 0.1, 0.3, 3};

  private final Objectives objectives;
  private final CatalogRule rule;
  private final Task task;
  private final Effort effort;
  private boolean restarting;
  private int passes;
  private int pairs;
  private long work;
  private long firstValue;
  private long bestValue;

  private SwapSearch(Objectives objectives, Task task, Effort effort) {
    this.objectives = objectives;
    this.rule = task.rule;
    this.task = task;
    this.effort = effort;
  }

  /**
   * Descends from the first catalog, and then from pipage roundings of points between the best
   * catalog so far and the relaxation's point. Of equal catalogs it keeps the latest, to drift on
   * plateaus.
   */
  private Found improve(long seed) {
    double[] point = task.point;
    Found best = descend(task.first);
    double[] noises = rule.hasCosts() ? NOISES_WITH_COSTS : NOISES;
    double[] weights = new double[point.length];
    Arrays.setAll(weights, item -> rule.budgetShare(item) + 0.1 / rule.size());
    int patience = rule.hasCosts() ? 4 * PATIENCE : PATIENCE;
    restarting = true;
    SplittableRandom random = new SplittableRandom(seed);
    for (int idle = 0; idle < patience && !isSpent(); idle++) {
      double pull = PULLS[random.nextInt(PULLS.length)];
      double noise = noises[random.nextInt(noises.length)];
      double[] between = new double[point.length];
      for (int item = 0; item < point.length; item++) {
        between[item] = (1 - pull) * point[item] + noise * random.nextDouble();
      }
      for (int item : best.catalog) {
        between[item] += pull;
      }
      int[] rounded = Pipage.round(rule, Projection.onto(rule, between, weights), random);
      Found found = descend(rule.filled(rounded, between));
      idle = found.value - best.value > best.value >> 40 ? -1 : idle;
      best = found.value >= best.value ? found : best;
    }
    return best;
  }

  private Found descend(int[] start) {
    int[] catalog = start;
    SwapGains gains = weigh(catalog);
    SwapPlan plan = new SwapPlan(rule, catalog, gains);
    int count = plan.size();
    while (count > 0 && !isSpent() && !isHopeless(plan)) {
      int[] tried = plan.after(count);
      SwapGains next = weigh(tried);
      if (next.value - gains.value > SwapPlan.noise(gains)) {
        catalog = tried;
        gains = next;
        plan = new SwapPlan(rule, catalog, gains);
        count = Math.min(plan.size(), 4 * count);
      } else {
        count = count == 1 ? 0 : (count + 2) / 3;
      }
    }
    return new Found(catalog, gains.value);
  }

  private SwapGains weigh(int[] catalog) {
    SwapGains gains =
        objectives.pass(
            new SwapPass(rule, task.picks, catalog, objectives.totals().units(), pairs));
    pairs = gains.extras.size();
    firstValue = passes++ == 0 ? gains.value : firstValue;
    bestValue = Math.max(bestValue, gains.value);
    work += gains.work + 10L * rule.items();
    return gains;
  }

  /** A hurried search stops when the swaps in view make up less than a tenth of what is missing. */
  private boolean isHopeless(SwapPlan plan) {
    return effort.hurried()
        && mean(bestValue - firstValue + plan.gain()) + 9 * mean(plan.gain()) < task.enough;
  }

  private double mean(long units) {
    return objectives.totals().units().mean(units);
  }

  private boolean isSpent() {
    return (work >= effort.work() && (restarting || passes >= FIRST_PASSES))
        || mean(bestValue - firstValue) >= task.enough
        || System.currentTimeMillis() >= effort.deadline();
  }
}
