package io.shortlist.core.exact;

import io.shortlist.core.anneal.SearchHost;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.AnnealingTask;
import io.shortlist.core.search.Valuation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Annealing for objectives that no task can hold. It frees a few weak members and strong outsiders
 * at a time, so few that the requests that want them fit in a task, and anneals those in tasks.
 */
public final class Neighbourhoods {
  private static final int MOST_PER_SIDE = 1024;
  private static final long WORK_PER_ENTRY = 1000;

  private final Objectives objectives;
  private final CatalogRule rule;
  private final PickRule picks;
  private final SearchHost host;
  private final SplittableRandom random;
  private int perSide = MOST_PER_SIDE;

  /**
   * What the tasks may take.
   *
   * @param count how many run side by side
   * @param entries the most that one holds
   * @param deadline in milliseconds since 1970
   */
  public record Tasks(int count, long entries, long deadline) {}

  public Neighbourhoods(
      Objectives objectives, CatalogRule rule, PickRule picks, SearchHost host, long seed) {
    this.objectives = objectives;
    this.rule = rule;
    this.picks = picks;
    this.host = host;
    this.random = new SplittableRandom(seed);
  }

  /** Searches until the host says stop, or not even one swap fits in a task. */
  public void run(Tasks tasks) {
    long work = 1;
    while (perSide > 0 && host.proceed(work)) {
      work = 1 + 10 * objectives.totals().entries() + searchOne(tasks);
    }
  }

  /** Returns the operations spent in one task. */
  private long searchOne(Tasks tasks) {
    int[] best = host.best();
    double[] merits = host.merits();
    boolean[] members = Valuation.members(rule.items(), best);
    int[] freed =
        IntStream.concat(draw(members, true, merits), draw(members, false, merits))
            .sorted()
            .toArray();
    int[] settled =
        Arrays.stream(best).filter(item -> Arrays.binarySearch(freed, item) < 0).toArray();
    int[] items = IntStream.concat(Arrays.stream(settled), Arrays.stream(freed)).toArray();
    try (Objectives narrowed = objectives.narrowed(items, settled.length)) {
      long entries = narrowed.totals().entries();
      if (entries > tasks.entries()) {
        perSide = (int) (0.8 * Math.min(perSide, freed.length) * tasks.entries() / entries);
        return 0;
      }
      AnnealingTask task =
          new AnnealingTask(
              rule.keeping(settled).narrowed(items),
              picks.narrowed(items),
              new double[items.length],
              Double.POSITIVE_INFINITY,
              WORK_PER_ENTRY * (entries + items.length),
              tasks.deadline());
      int[] first = IntStream.range(0, items.length).filter(at -> members[items[at]]).toArray();
      List<Job<int[]>> jobs =
          random.longs(tasks.count()).mapToObj(seed -> job(task, first, seed)).toList();
      for (int[] found : narrowed.gathered(jobs)) {
        if (!Arrays.equals(found, first)) {
          host.offer(Arrays.stream(found).map(at -> items[at]).sorted().toArray());
        }
      }
      return task.work();
    }
  }

  /** Some of the weakest members, or of the strongest outsiders. */
  private IntStream draw(boolean[] members, boolean inside, double[] merits) {
    int[] ranked =
        IntStream.range(0, members.length)
            .filter(item -> rule.isFree(item) && members[item] == inside)
            .toArray();
    IntArrays.mergeSort(ranked, (a, b) -> (inside ? 1 : -1) * Double.compare(merits[a], merits[b]));
    int[] near = Arrays.copyOf(ranked, Math.min(ranked.length, perSide * random.nextInt(1, 4)));
    return random
        .ints(0, Math.max(1, near.length))
        .distinct()
        .limit(Math.min(perSide, near.length))
        .map(at -> near[at]);
  }

  private static Job<int[]> job(AnnealingTask task, int[] first, long seed) {
    return local -> task.run(local, first, seed);
  }
}
