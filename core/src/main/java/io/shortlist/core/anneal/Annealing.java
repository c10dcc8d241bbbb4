package io.shortlist.core.anneal;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.LocalObjectives;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing in rounds of doubling length, until its host says stop. For one thread.
 *
 * <p>A round first cools the whole catalog, drawing from the most promising items. One cooling
 * seldom gets every part of a large catalog right at once, so it then reheats one region after
 * another, a region being items that share requests, and keeps each outcome that is no worse.
 */
public final class Annealing {
  /**
   * Items drawn from, per member, in one round after another. Covering problems need nearly all of
   * them, while a tight relaxation points at few.
   */
  private static final int[] BREADTHS = {100, 6, 100, 16};

  /** Where requests pick again for every swap, a step takes some thousand times as long. */
  private static final int[] PICKED_BREADTHS = {2, 3, 2, 8};

  private static final int FIRST_SWEEPS = 30;
  private static final int FIRST_PICKED_SWEEPS = 2;

  private final LocalObjectives objectives;
  private final @Nullable RankedLists lists;
  private final CatalogRule rule;
  private final PickRule picks;
  private final SearchHost host;
  private final SplittableRandom random;

  /** The lists are these objectives, if they have that form. */
  public Annealing(
      LocalObjectives objectives,
      @Nullable RankedLists lists,
      CatalogRule rule,
      PickRule picks,
      SearchHost host,
      long seed) {
    this.objectives = objectives;
    this.lists = lists;
    this.rule = rule;
    this.picks = picks;
    this.host = host;
    this.random = new SplittableRandom(seed);
  }

  /** Searches until the host says stop. */
  public void run() {
    SwapWalk walk = null;
    int[] breadths = lists == null ? PICKED_BREADTHS : BREADTHS;
    double sweeps = lists == null ? FIRST_PICKED_SWEEPS : FIRST_SWEEPS;
    for (int round = 0; host.proceed(1); round++) {
      if (lists != null) {
        walk = new SwapWalk(new RankedSwapValues(lists, rule.items(), host.best()), rule, random);
      } else if (walk == null) {
        walk = new SwapWalk(new PickedSwapValues(objectives, picks), rule, random);
      }
      new AnnealingRound(walk, rule, host, random).run(breadths[round % breadths.length], sweeps);
      sweeps *= 2;
    }
  }
}
