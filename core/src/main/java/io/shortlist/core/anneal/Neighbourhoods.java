package io.shortlist.core.anneal;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.search.Valuation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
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
      Part part =
          new Part(
              rule.keeping(settled).narrowed(items),
              picks.narrowed(items),
              IntStream.range(0, items.length).filter(at -> members[items[at]]).toArray(),
              WORK_PER_ENTRY * (entries + items.length),
              tasks.deadline());
      List<Job<int[]>> jobs = random.longs(tasks.count()).mapToObj(part::job).toList();
      for (int[] found : narrowed.gathered(jobs)) {
        if (!Arrays.equals(found, part.first())) {
          host.offer(Arrays.stream(found).map(at -> items[at]).sorted().toArray());
        }
      }
      return part.work();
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

  private record Part(CatalogRule rule, PickRule picks, int[] first, long work, long deadline)
      implements Serializable {
    Job<int[]> job(long seed) {
      return local -> {
        TaskHost host = new TaskHost(local, this);
        new Annealing(local, RankedLists.of(local, picks).orElse(null), rule, picks, host, seed)
            .run();
        return host.best();
      };
    }
  }

  private static final class TaskHost implements SearchHost {
    private final LocalObjectives objectives;
    private final Part part;
    private Valuation best;
    private long spent;

    TaskHost(LocalObjectives objectives, Part part) {
      this.objectives = objectives;
      this.part = part;
      this.best = Valuation.of(objectives, part.picks(), part.first());
    }

    @Override
    public int[] best() {
      return best.catalog();
    }

    @Override
    public void offer(int[] catalog) {
      best = Valuation.best(List.of(best, Valuation.of(objectives, part.picks(), catalog)));
      spent += objectives.totals().entries();
    }

    @Override
    public double[] merits() {
      return new double[objectives.items()];
    }

    @Override
    public boolean proceed(long work) {
      spent += work;
      return workLeft() > 0 && System.currentTimeMillis() < part.deadline();
    }

    @Override
    public long workLeft() {
      return part.work() - spent;
    }
  }
}
