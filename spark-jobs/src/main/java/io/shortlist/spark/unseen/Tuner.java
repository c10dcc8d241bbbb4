package io.shortlist.spark.unseen;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.SolverSettings;
import io.shortlist.prep.cluster.Placement;
import io.shortlist.prep.cluster.SideBySide;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses dropout, score ceiling and half-life by what greedy catalogs are worth on validation
 * folds. It climbs one setting at a time, and keeps what it finds only if that clearly beats the
 * plain problem. The folds are solved side by side, from a sample if need be.
 */
public final class Tuner {
  private static final double[] DROPOUTS = {0, 0.15, 0.3, 0.5, 0.7, 0.9};
  private static final double[] CEILINGS = {1, 0.99, 0.9};

  /** In periods of a fold. */
  private static final double[] HALF_LIVES = {Double.POSITIVE_INFINITY, 8, 4, 2, 1};

  /** Rounds over all settings. More dropout wants a shorter half-life, so one is not enough. */
  private static final int MOST_ROUNDS = 4;

  /** The settings that the user has given, which are not tuned. The others are null or infinite. */
  public record Given(@Nullable Double dropout, @Nullable Double scoreCeiling, double halfLife) {
    /** What was given, and otherwise the plain problem. */
    public Regularization plain() {
      return new Regularization(
          Objects.requireNonNullElse(dropout, 0.0),
          Objects.requireNonNullElse(scoreCeiling, 1.0),
          halfLife);
    }
  }

  /**
   * What tuning found.
   *
   * @param method the folds, in words
   * @param changed whether anything beat the plain problem
   */
  public record Tuned(Regularization chosen, String method, boolean changed) {
    public void describe(ObjectNode node) {
      chosen.describe(node);
      node.put("folds", method).put("plain", !changed);
    }
  }

  /** One setting: the values to try in order, and how to read and change it. */
  private record Dial(
      double[] values,
      ToDoubleFunction<Regularization> reading,
      BiFunction<Regularization, Double, Regularization> turning) {}

  /** Runs numbered solves, and returns their catalogs in order. */
  private interface Runner {
    List<int[]> run(int count, SideBySide.Task<int[]> task);
  }

  /** A quick solve of one fold, which is blind to a previous catalog that has seen the folds. */
  private record Trial(CatalogRule allowed, PickRule picks, Algorithm algorithm)
      implements Serializable {
    static Trial of(CatalogProblem problem) {
      boolean popular = problem.algorithm() == Algorithm.POPULAR;
      return new Trial(
          problem.unchained(),
          problem.picks(),
          popular ? Algorithm.POPULAR : Algorithm.REPLACEMENT_GREEDY);
    }

    int[] catalog(Folds.Fold fold, Regularization changes) {
      return fold.seen()
          .catalog(
              new CatalogProblem(allowed, allowed, picks, algorithm, SolverSettings.defaults()),
              changes);
    }
  }

  private final List<Folds.Fold> folds;
  private final Trial trial;
  private final Runner runner;
  private final Map<Regularization, List<int[]>> catalogs = new HashMap<>();

  private Tuner(List<Folds.Fold> folds, CatalogProblem problem, Runner runner) {
    this.folds = folds;
    this.trial = Trial.of(problem);
    this.runner = runner;
  }

  public static Tuned tune(TrainingRequests requests, CatalogProblem problem, Given given) {
    return tune(requests, problem, given, TuningSample.MOST_ENTRIES);
  }

  /** Samples no more than so many scores. */
  static Tuned tune(
      TrainingRequests requests, CatalogProblem problem, Given given, long mostEntries) {
    TuningSample sample = TuningSample.of(requests, mostEntries);
    int threads = sample.requests().solvesAtOnce();
    Folds folds = Folds.of(sample.requests().oneOf(threads));
    Placement placement = requests.placement();
    Runner runner =
        !requests.learns() && placement.solvesSampleInTasks(requests.view().store().isOnDriver())
            ? (count, task) -> SideBySide.inTasks(count, task, placement.spark())
            : (count, task) -> SideBySide.inThreads(count, task, threads);
    Regularization plain = given.plain();
    Regularization chosen =
        new Tuner(folds.folds(), problem, runner).search(plain, dials(given, folds));
    if (sample.isAll()) {
      return new Tuned(chosen, folds.description(), !chosen.equals(plain));
    }
    // A sample overfits more than the whole, so what helps there must still help here.
    if (!chosen.equals(plain)) {
      int both = Math.min(2, requests.solvesAtOnce());
      Folds.Fold whole = Folds.Fold.of(folds.folds().get(0).split(), requests.oneOf(both));
      chosen =
          new Tuner(
                  List.of(whole), problem, (count, task) -> SideBySide.inThreads(count, task, both))
              .ifClearlyBetter(chosen, plain);
    }
    String method =
        String.format(
            Locale.ROOT,
            "%s, from a sample of %,d requests",
            folds.description(),
            sample.requests().stats().requests());
    return new Tuned(chosen, method, !chosen.equals(plain));
  }

  private static List<Dial> dials(Given given, Folds folds) {
    List<Dial> dials = new ArrayList<>();
    if (given.dropout == null) {
      dials.add(new Dial(DROPOUTS, Regularization::dropout, Regularization::withDropout));
    }
    if (folds.period() > 0 && !given.plain().hasHalfLife()) {
      double[] spans = Arrays.stream(HALF_LIVES).map(count -> count * folds.period()).toArray();
      dials.add(new Dial(spans, Regularization::halfLife, Regularization::withHalfLife));
    }
    if (given.scoreCeiling == null) {
      TrainingRequests latest = folds.folds().get(0).seen();
      double[] cutting =
          Arrays.stream(CEILINGS)
              .filter(share -> share == 1 || latest.hasScoresAbove(share))
              .toArray();
      dials.add(new Dial(cutting, Regularization::scoreCeiling, Regularization::withScoreCeiling));
    }
    return dials;
  }

  private Regularization search(Regularization plain, List<Dial> dials) {
    Regularization best = plain;
    Regularization before = null;
    for (int round = 0; round < MOST_ROUNDS && !best.equals(before); round++) {
      before = best;
      for (Dial dial : dials) {
        best = climb(dial, best, round == 0 ? 2 : 1);
      }
    }
    return ifClearlyBetter(best, plain);
  }

  /** Turns one dial for as long as a value within so many steps is better. */
  private Regularization climb(Dial dial, Regularization from, int steps) {
    Regularization best = from;
    for (int move = 0; move < dial.values.length; move++) {
      Regularization next = bestAlong(dial, best, steps);
      if (next.equals(best)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** The best of the values within so many steps of the present one. Ties keep the plainer. */
  private Regularization bestAlong(Dial dial, Regularization from, int steps) {
    int at = Arrays.stream(dial.values).boxed().toList().indexOf(dial.reading.applyAsDouble(from));
    List<Regularization> tried =
        IntStream.range(Math.max(0, at - steps), Math.min(dial.values.length, at + steps + 1))
            .mapToObj(index -> dial.turning.apply(from, dial.values[index]))
            .toList();
    if (tried.size() > 1) {
      solve(tried);
    }
    Regularization best = tried.get(0);
    for (Regularization next : tried.subList(1, tried.size())) {
      best = beats(next, best, 0) ? next : best;
    }
    return best;
  }

  private Regularization ifClearlyBetter(Regularization changes, Regularization plain) {
    return beats(changes, plain, UnseenGain.CLEAR) ? changes : plain;
  }

  private boolean beats(Regularization changes, Regularization rival, double errors) {
    if (changes.equals(rival)) {
      return false;
    }
    solve(List.of(changes, rival));
    List<int[]> ours = Objects.requireNonNull(catalogs.get(changes));
    List<int[]> theirs = Objects.requireNonNull(catalogs.get(rival));
    return UnseenGain.pooled(
            IntStream.range(0, folds.size())
                .mapToObj(
                    fold ->
                        UnseenGain.of(
                            folds.get(fold).unseen().view(),
                            trial.picks,
                            ours.get(fold),
                            theirs.get(fold)))
                .toList())
        .leadsBy(errors);
  }

  private void solve(List<Regularization> wanted) {
    List<Regularization> missing =
        wanted.stream().distinct().filter(changes -> !catalogs.containsKey(changes)).toList();
    if (missing.isEmpty()) {
      return;
    }
    int count = folds.size();
    List<Folds.Fold> all = folds;
    Trial quick = trial;
    List<int[]> solved =
        runner.run(
            missing.size() * count,
            task -> quick.catalog(all.get(task % count), missing.get(task / count)));
    for (int index = 0; index < missing.size(); index++) {
      catalogs.put(missing.get(index), solved.subList(index * count, (index + 1) * count));
    }
  }
}
