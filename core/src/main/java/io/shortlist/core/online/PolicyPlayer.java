package io.shortlist.core.online;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Rounding-augmented online convex optimization (RAOCO; Nikolaou, Stouras, Ioannidis and Terzi,
 * "Online Two-Stage Submodular Maximization", 2025). Each step commits to a pipage rounding of a
 * fractional catalog, is scored on requests it has not seen, and moves along their supergradient.
 * With a suitable rate, the regret against {@link PolicyVariant#alpha} times the best fixed catalog
 * grows like the square root of the number of steps.
 *
 * <p>The fractional catalog does not depend on the roundings, so the runs of one sequence can share
 * a player. A run's result depends on its seed alone, not on the runs beside it.
 */
public final class PolicyPlayer {
  private final PolicyVariant variant;
  private final Schedule schedule;
  private final Learner learner;
  private final SplittableRandom[] randoms;
  private final RewardRecord[] records;

  /** For each run, the catalog of the last step, as a list and as a mask. */
  private final int[][] previous;

  private final boolean[][] held;
  private final long[] changes;
  private final double[] rewards;
  private double weight;
  private long steps;
  private int points;

  /** A player over a ground set of {@code items} items, with one run for each seed. */
  public PolicyPlayer(int items, PolicyVariant variant, Schedule schedule, long[] seeds) {
    this.variant = variant;
    this.schedule = schedule;
    learner = new Learner(variant, items);
    int runs = seeds.length;
    randoms = Arrays.stream(seeds).mapToObj(SplittableRandom::new).toArray(SplittableRandom[]::new);
    records = new RewardRecord[runs];
    Arrays.setAll(records, run -> new RewardRecord(schedule.points()));
    previous = new int[runs][0];
    held = new boolean[runs][items];
    changes = new long[runs];
    rewards = new double[runs];
  }

  /** Plays every step in this thread. */
  public List<RewardRecord> play(RequestCursor cursor) {
    return play(cursor, move -> {});
  }

  List<RewardRecord> play(RequestCursor cursor, Consumer<StepCatalogs> watcher) {
    List<RewardScorer> scorer =
        List.of(new RewardScorer(learner.point().items(), variant, randoms.length));
    long start = System.nanoTime();
    while (steps < schedule.steps()) {
      StepCatalogs move = commit();
      watcher.accept(move);
      long count = schedule.requestsIn(steps + 1) - schedule.requestsIn(steps);
      learn(RewardScorer.score(scorer, List.of(move), cursor, count)[0]);
    }
    return records((System.nanoTime() - start) / 1e9);
  }

  /** Chooses the catalogs of the next step. */
  public StepCatalogs commit() {
    for (int run = 0; run < randoms.length; run++) {
      int[] catalog = learner.point().round(randoms[run]);
      for (int item : catalog) {
        changes[run] += steps == 0 || held[run][item] ? 0 : 1;
      }
      for (int item : previous[run]) {
        held[run][item] = false;
      }
      for (int item : catalog) {
        held[run][item] = true;
      }
      previous[run] = catalog;
      records[run].largestCatalog = Math.max(records[run].largestCatalog, catalog.length);
    }
    return new StepCatalogs(learner.point(), previous.clone());
  }

  /** Ends the step with the feedback of all its requests on the last move. */
  public void learn(Feedback feedback) {
    weight += feedback.sum(Feedback.WEIGHT);
    boolean atPoint = ++steps == schedule.stepsAt(points);
    for (int run = 0; run < records.length; run++) {
      rewards[run] += feedback.sum(Feedback.rewardKey(run));
      records[run].exact &= feedback.exact();
      if (atPoint) {
        records[run].earned[points] = rewards[run];
        records[run].weighed[points] = weight;
        records[run].changes[points] = changes[run];
      }
    }
    points += atPoint ? 1 : 0;
    learner.learn(feedback.items(), feedback.slopes());
  }

  /** Each run's record of a replay that took so many seconds. */
  public List<RewardRecord> records(double seconds) {
    for (RewardRecord rewardRecord : records) {
      rewardRecord.seconds = seconds;
    }
    return List.of(records);
  }
}
