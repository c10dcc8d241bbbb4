package io.shortlist.core.online;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Rounding-augmented online convex optimization (RAOCO; Nikolaou, Stouras, Ioannidis and Terzi,
 * "Online Two-Stage Submodular Maximization", 2025). Each step commits to a pipage rounding of a
 * fractional catalog, is scored on requests it has not seen, and moves along their supergradient.
 * With a suitable rate, the regret against {@link Contender#alpha} times the best fixed catalog
 * grows like the square root of the number of steps.
 *
 * <p>The fractional catalog does not depend on the roundings, so the runs of one sequence can share
 * a player. A run's result depends on its seed alone, not on the runs beside it.
 */
public final class Player {
  private final Contender contender;
  private final Schedule schedule;
  private final Learner learner;
  private final SplittableRandom[] randoms;
  private final Scorecard[] scorecards;

  /** For each run, the catalog of the last step, as a list and as a mask. */
  private final int[][] previous;

  private final boolean[][] held;
  private final long[] changes;
  private final double[] rewards;
  private double weight;
  private long steps;
  private int points;

  /** A player over a ground set of {@code items} items, with one run for each seed. */
  public Player(int items, Contender contender, Schedule schedule, long[] seeds) {
    this.contender = contender;
    this.schedule = schedule;
    learner = new Learner(contender, items);
    int runs = seeds.length;
    randoms = Arrays.stream(seeds).mapToObj(SplittableRandom::new).toArray(SplittableRandom[]::new);
    scorecards = new Scorecard[runs];
    Arrays.setAll(scorecards, run -> new Scorecard(schedule.points()));
    previous = new int[runs][0];
    held = new boolean[runs][items];
    changes = new long[runs];
    rewards = new double[runs];
  }

  /** Plays every step in this thread. */
  public List<Scorecard> play(Tape tape) {
    return play(tape, move -> {});
  }

  List<Scorecard> play(Tape tape, Consumer<Move> watcher) {
    List<Judge> judge = List.of(new Judge(learner.point().items(), contender, randoms.length));
    long start = System.nanoTime();
    while (steps < schedule.steps()) {
      Move move = commit();
      watcher.accept(move);
      long count = schedule.requestsIn(steps + 1) - schedule.requestsIn(steps);
      learn(Judge.score(judge, List.of(move), tape, count)[0]);
    }
    return scorecards((System.nanoTime() - start) / 1e9);
  }

  /** Chooses the catalogs of the next step. */
  public Move commit() {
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
      scorecards[run].largestCatalog = Math.max(scorecards[run].largestCatalog, catalog.length);
    }
    return new Move(learner.point(), previous.clone());
  }

  /** Ends the step with the feedback of all its requests on the last move. */
  public void learn(Feedback feedback) {
    weight += feedback.sum(Feedback.WEIGHT);
    boolean atPoint = ++steps == schedule.stepsAt(points);
    for (int run = 0; run < scorecards.length; run++) {
      rewards[run] += feedback.sum(Feedback.rewardKey(run));
      scorecards[run].exact &= feedback.exact();
      if (atPoint) {
        scorecards[run].earned[points] = rewards[run];
        scorecards[run].weighed[points] = weight;
        scorecards[run].changes[points] = changes[run];
      }
    }
    points += atPoint ? 1 : 0;
    learner.learn(feedback.items(), feedback.slopes());
  }

  /** Each run's record of a game that took so many seconds. */
  public List<Scorecard> scorecards(double seconds) {
    for (Scorecard scorecard : scorecards) {
      scorecard.seconds = seconds;
    }
    return List.of(scorecards);
  }
}
