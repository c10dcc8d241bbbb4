package io.shortlist.core.exact;

import io.shortlist.core.anneal.Annealing;
import io.shortlist.core.anneal.SearchHost;
import io.shortlist.core.pass.LocalObjectives;

/**
 * One thread of the search. It anneals, and whenever the annealing reports, it branches until
 * branching has had its share: of the time if there is a limit, and otherwise of the operations.
 */
final class SearchWorker implements SearchHost, Runnable {
  /**
   * Branching gets the more of the effort the more of the gap it has closed, within these shares.
   */
  private static final double LEAST_SHARE = 0.2;

  private static final double MOST_SHARE = 0.7;

  /** Its share while the root is being solved. */
  private static final double ROOT_SHARE = 0.6;

  private final NarrowedProblem problem;
  private final SharedSearch search;
  private final Neighbourhoods.Tasks tasks;
  private final long seed;
  private final Brancher brancher;
  private final long started = System.nanoTime();
  private long annealingWork;
  private double share = ROOT_SHARE;
  private long spentBefore;

  /** What branching is short of its share. */
  private double owed;

  SearchWorker(
      NarrowedProblem problem, SharedSearch search, Neighbourhoods.Tasks tasks, long seed) {
    this.problem = problem;
    this.search = search;
    this.tasks = tasks;
    this.seed = seed;
    this.brancher = new Brancher(problem, search);
  }

  @Override
  public void run() {
    try {
      LocalObjectives local = problem.local();
      if (local != null) {
        new Annealing(local, problem.lists(), problem.rule(), problem.picks(), this, seed).run();
      } else {
        new Neighbourhoods(problem.objectives(), problem.rule(), problem.picks(), this, seed)
            .run(tasks);
      }
      boolean branching = true;
      while (branching && !search.isOver()) {
        branching = branch();
      }
    } finally {
      search.end();
    }
  }

  @Override
  public boolean proceed(long work) {
    annealingWork += work;
    search.spend(work);
    boolean branching = true;
    while (branching && !search.isOver() && isBranchingDue()) {
      branching = branch();
    }
    return !search.isOver();
  }

  private boolean isBranchingDue() {
    long spent = search.effort().isTimed() ? System.nanoTime() - started : search.spent();
    owed += share * (spent - spentBefore);
    spentBefore = spent;
    return owed >= 0;
  }

  private boolean branch() {
    long nanos = System.nanoTime();
    long work = brancher.work();
    boolean found = brancher.step();
    search.spend(brancher.work() - work);
    if (search.tree().isExhausted() || search.tree().bound() <= search.cutoff()) {
      search.end();
    }
    double progress = search.tree().progress(search.cutoff());
    share = progress >= 0 ? Math.min(MOST_SHARE, LEAST_SHARE + progress) : ROOT_SHARE;
    owed -= search.effort().isTimed() ? System.nanoTime() - nanos : brancher.work() - work;
    owed = found ? owed : Math.min(0, owed);
    return found;
  }

  @Override
  public long workLeft() {
    if (!search.effort().isTimed()) {
      return (long) (search.workLeft() * (1 - share));
    }
    double millisLeft = (double) (search.effort().deadline() - System.currentTimeMillis());
    return (long) (millisLeft * 1e6 * annealingWork / Math.max(1, System.nanoTime() - started));
  }

  @Override
  public int[] best() {
    return search.best().catalog();
  }

  @Override
  public void offer(int[] catalog) {
    search.offer(problem.valued(catalog));
  }

  @Override
  public double[] merits() {
    return search.merits();
  }
}
