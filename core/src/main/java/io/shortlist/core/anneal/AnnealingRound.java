package io.shortlist.core.anneal;

import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One round of {@link Annealing}: a cooling of the whole catalog, and as much work on regions. */
final class AnnealingRound {
  /**
   * Temperatures are shares of what a typical member would be missed by. A cooling starts anywhere
   * from 0.02 to 0.08, a range over which the published covering problems came out alike.
   */
  private static final double LEAST_HOT = 0.02;

  private static final double MOST_HOT = 0.08;
  private static final double COLD = 0.001;

  /** One region in five starts as hot as this, to get out of the deep traps of small problems. */
  private static final double MELTING = 1;

  private static final int FEWEST_REGION_MEMBERS = 6;
  private static final int MOST_REGION_MEMBERS = 18;
  private static final int MOST_REGION_ITEMS = 4096;
  private static final int REGION_SWEEPS = 100;

  /** The most operations between two calls to the host. */
  private static final long SLICE = 20_000;

  private static final int FEWEST_TEMPERATURES = 64;

  private final SwapWalk walk;
  private final SwapValues values;
  private final CatalogRule rule;
  private final SearchHost host;
  private final SplittableRandom random;
  private final BitSet promising = new BitSet();

  /** The items that the present cooling draws from, as a list and as a set. */
  private final IntArrayList pool = new IntArrayList();

  private final BitSet pooled = new BitSet();
  private final double typicalLoss;
  private int[] best;
  private long bestValue;
  private long offeredValue;
  private boolean stopped;

  /** Starts from the host's best catalog. */
  AnnealingRound(SwapWalk walk, CatalogRule rule, SearchHost host, SplittableRandom random) {
    this.walk = walk;
    this.values = walk.values();
    this.rule = rule;
    this.host = host;
    this.random = random;
    best = host.best();
    walk.moveTo(best);
    offeredValue = values.value;
    typicalLoss = walk.typicalLoss();
  }

  /**
   * @param breadth how many of the most promising items to draw from, per member
   * @param sweeps how often the first cooling draws each of them
   */
  void run(int breadth, double sweeps) {
    findPromising(breadth * (best.length + 8L));
    promising.stream().forEach(this::draft);
    if (report() && !pool.isEmpty()) {
      long before = values.work;
      bestValue = Long.MIN_VALUE;
      cool(MOST_HOT, sweeps, host.workLeft() / 2);
      long work = values.work - before;
      reheatRegions(work / 2);
      if (report()) {
        walk.moveTo(host.best());
        keepIfNoWorse();
        reheatRegions(work / 2);
      }
    }
  }

  private void findPromising(long count) {
    double[] merits = host.merits();
    int[] ranked =
        IntStream.range(0, rule.items())
            .filter(item -> rule.isFree(item) && merits[item] > Double.NEGATIVE_INFINITY)
            .toArray();
    IntArrays.shuffle(ranked, new Random(random.nextLong()));
    IntArrays.mergeSort(ranked, (a, b) -> Double.compare(merits[b], merits[a]));
    Arrays.stream(ranked).limit(count).forEach(promising::set);
    Arrays.stream(best).filter(rule::isFree).forEach(promising::set);
    values.work += SLICE + 30L * rule.items();
  }

  private void reheatRegions(long work) {
    long end = values.work + work;
    while (values.work < end && report()) {
      walk.moveTo(best);
      draftRegion(random.nextInt(FEWEST_REGION_MEMBERS, MOST_REGION_MEMBERS + 1));
      cool(random.nextInt(5) == 0 ? MELTING : MOST_HOT, REGION_SWEEPS, end - values.work);
    }
  }

  /** Spreads from a random item to those that share requests, until it has so many members. */
  private void draftRegion(int members) {
    pool.clear();
    pooled.clear();
    draft(promising.nextSetBit(random.nextInt(promising.length())));
    int found = 0;
    int counted = 0;
    for (int at = 0; at < 4 * pool.size() && pool.size() < MOST_REGION_ITEMS; at++) {
      for (; counted < pool.size(); counted++) {
        found += values.holds[pool.getInt(counted)] ? 1 : 0;
      }
      if (found >= members) {
        return;
      }
      values.relatives(pool.getInt(at % pool.size()), random, this::draftIfPromising);
    }
  }

  private void draftIfPromising(int item) {
    if (promising.get(item)) {
      draft(item);
    }
  }

  private void draft(int item) {
    if (item != SwapValues.NONE && !pooled.get(item)) {
      pooled.set(item);
      pool.add(item);
    }
  }

  /** Cools over so many draws per item of the pool, or faster if the work would not suffice. */
  private void cool(double mostHot, double sweeps, long mostWork) {
    double hot = LEAST_HOT * StrictMath.pow(mostHot / LEAST_HOT, random.nextDouble());
    double steps = sweeps * pool.size();
    long firstWork = values.work;
    long step = 0;
    double done = 0;
    while (done < 1 && report()) {
      double temperature = typicalLoss * hot * StrictMath.pow(COLD / hot, done);
      double lastStep = step + steps / FEWEST_TEMPERATURES;
      for (long end = values.work + SLICE; values.work < end && step <= lastStep; step++) {
        draft(walk.step(pool.getInt(random.nextInt(pool.size())), temperature));
        if (values.value > bestValue) {
          keepIfNoWorse();
        }
      }
      done = Math.max(step / steps, (double) (values.work - firstWork) / Math.max(1, mostWork));
    }
    keepIfNoWorse();
    if (bestValue > offeredValue) {
      offeredValue = bestValue;
      host.offer(best);
    }
  }

  /** Of equal catalogs it keeps the latest, to drift on plateaus. */
  private void keepIfNoWorse() {
    if (values.value >= bestValue && walk.isAffordable()) {
      best = walk.catalog();
      bestValue = values.value;
    }
  }

  /** Tells the host of the work done, and returns whether to go on. */
  private boolean report() {
    stopped = stopped || !host.proceed(walk.newWork());
    return !stopped;
  }
}
