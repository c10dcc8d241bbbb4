package io.shortlist.core.anneal;

import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.search.Valuation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing in rounds of growing length, until its host says stop. For one thread.
 *
 * <p>A round first cools the whole catalog, drawing from the most promising items. One cooling
 * seldom gets every part of a large catalog right at once, so it then reheats one region after
 * another, a region being items that share requests, and keeps each outcome that is no worse.
 */
public final class Annealing {
  private static final double HOT = 0.05;
  private static final double COLD = 0.002;
  private static final double RHOT = 0.05;
  private static final int SWEEPS = 100;
  private static final int REGION = 12;
  private static final int CORE = 0;
  private static final double RSHARE = 1;

  /** Items drawn from, per member, in one round after another. */
  private static final int[] BREADTHS = {100, 6, 100, 16};

  private static final int FIRST_SWEEPS = 30;
  private static final int LARGEST_REGION = 4096;

  /** Operations between two calls to the host, and between two changes of temperature. */
  private static final long SLICE = 20_000;

  private final LocalObjectives objectives;
  private final @Nullable RankedLists lists;
  private final CatalogRule rule;
  private final PickRule picks;
  private final SearchHost host;
  private final SplittableRandom random;
  private boolean stopped;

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
    double sweeps = FIRST_SWEEPS;
    for (int round = 0; !stopped && host.proceed(SLICE); round++) {
      new Round(CORE > 0 ? CORE : BREADTHS[round % BREADTHS.length]).run(sweeps);
      sweeps = Math.min(2 * sweeps, 1e9);
    }
  }

  private final class Round {
    private final SwapValues values;
    private final SwapWalk walk;
    private final BitSet promising = new BitSet();
    private final BitSet pooled = new BitSet();
    private final IntArrayList pool = new IntArrayList();
    private long reported;
    private int[] best = host.best();
    private long bestValue;
    private long offeredValue;

    Round(int breadth) {
      values =
          lists == null
              ? new PickedSwapValues(objectives, picks)
              : new RankedSwapValues(lists, Valuation.members(rule.items(), best));
      walk = new SwapWalk(values, rule, random);
      walk.moveTo(best);
      bestValue = values.value;
      offeredValue = bestValue;
      double[] merits = host.merits();
      int[] ranked =
          IntStream.range(0, rule.items())
              .filter(item -> rule.isFree(item) && merits[item] > Double.NEGATIVE_INFINITY)
              .toArray();
      IntArrays.shuffle(ranked, new java.util.Random(random.nextLong()));
      IntArrays.mergeSort(ranked, (a, b) -> Double.compare(merits[b], merits[a]));
      Arrays.stream(ranked).limit(breadth * (best.length + 8L)).forEach(promising::set);
      Arrays.stream(best).filter(rule::isFree).forEach(promising::set);
    }

    void run(double sweeps) {
      double loss = walk.meanLoss();
      promising.stream().forEach(this::draft);
      if (pool.isEmpty()) {
        report();
        return;
      }
      int[] start = best;
      long startValue = bestValue;
      long before = values.work;
      bestValue = Long.MIN_VALUE;
      cool(HOT * loss, COLD * loss, sweeps, host.workLeft() / 2);
      long work = values.work - before;
      reheatRegions(loss, (long) (RSHARE * work / 2));
      if (bestValue < startValue) {
        best = start;
        bestValue = startValue;
      }
      reheatRegions(loss, (long) (RSHARE * work / 2));
    }

    private void reheatRegions(double loss, long work) {
      long end = values.work + work;
      while (values.work < end && report()) {
        walk.moveTo(best);
        draftRegion(REGION / 2 + random.nextInt(REGION));
        cool(RHOT * loss * (0.5 + random.nextDouble()), COLD * loss, SWEEPS, end - values.work);
      }
    }

    /** Spreads from a random item to those that share requests, until it has so many members. */
    private void draftRegion(int members) {
      int seed = promising.nextSetBit(random.nextInt(promising.length()));
      pool.clear();
      pooled.clear();
      draft(seed);
      int found = 0;
      int counted = 0;
      for (int at = 0; found < members && pool.size() < LARGEST_REGION; at++) {
        if (at >= 4 * pool.size()) {
          break;
        }
        values.relatives(pool.getInt(at % pool.size()), random, this::draftIfPromising);
        for (; counted < pool.size(); counted++) {
          found += values.holds[pool.getInt(counted)] ? 1 : 0;
        }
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
    private void cool(double hot, double cold, double sweeps, long mostWork) {
      double steps = sweeps * pool.size();
      long firstWork = values.work;
      long step = 0;
      for (double done = 0; done < 1 && report(); ) {
        double temperature = hot > 0 ? hot * StrictMath.pow(cold / hot, done) : 0;
        long lastStep = step + (long) (steps / 64) + 1;
        for (long end = values.work + SLICE; values.work < end && step < lastStep; step++) {
          long before = values.value;
          draft(walk.step(pool.getInt(random.nextInt(pool.size())), temperature));
          if (values.value != before && values.value > bestValue) {
            keep();
          }
        }
        done = Math.max(step / steps, (double) (values.work - firstWork) / Math.max(1, mostWork));
      }
      if (values.value >= bestValue) {
        keep();
      }
      offer();
    }

    private void keep() {
      if (walk.isAffordable()) {
        best = walk.catalog();
        bestValue = values.value;
      }
    }

    private void offer() {
      if (bestValue > offeredValue) {
        offeredValue = bestValue;
        host.offer(best);
      }
    }

    /** Tells the host of the work done, and returns whether to go on. */
    private boolean report() {
      stopped = stopped || !host.proceed(values.work - reported);
      reported = values.work;
      return !stopped;
    }
  }
}
