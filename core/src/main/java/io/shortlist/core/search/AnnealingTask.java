package io.shortlist.core.search;

import io.shortlist.core.anneal.Annealing;
import io.shortlist.core.anneal.RankedLists;
import io.shortlist.core.anneal.SearchHost;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.LocalObjectives;
import java.io.Serializable;
import java.util.List;

/**
 * Annealing within one task, for a fixed number of operations.
 *
 * @param merits per item, how promising it is
 * @param enough a gain over the first catalog at which to stop
 * @param deadline in milliseconds since 1970
 */
public record AnnealingTask(
    CatalogRule rule, PickRule picks, double[] merits, double enough, long work, long deadline)
    implements Serializable {

  /** The best catalog met, which is no worse than the first. Both are sorted. */
  public int[] run(LocalObjectives objectives, int[] first, long seed) {
    Host host = new Host(objectives, this, Valuation.of(objectives, picks, first));
    RankedLists lists = RankedLists.of(objectives, picks).orElse(null);
    new Annealing(objectives, lists, rule, picks, host, seed).run();
    return host.best();
  }

  private static final class Host implements SearchHost {
    private final LocalObjectives objectives;
    private final AnnealingTask task;
    private final double target;
    private Valuation best;
    private long spent;

    Host(LocalObjectives objectives, AnnealingTask task, Valuation first) {
      this.objectives = objectives;
      this.task = task;
      this.best = first;
      this.target = first.value() + task.enough;
    }

    @Override
    public int[] best() {
      return best.catalog();
    }

    @Override
    public void offer(int[] catalog) {
      best = Valuation.best(List.of(best, Valuation.of(objectives, task.picks, catalog)));
      spent += objectives.totals().entries();
    }

    @Override
    public double[] merits() {
      return task.merits;
    }

    @Override
    public boolean proceed(long work) {
      spent += work;
      return workLeft() > 0 && best.value() < target && System.currentTimeMillis() < task.deadline;
    }

    @Override
    public long workLeft() {
      return task.work - spent;
    }
  }
}
