package io.shortlist.spark.replay;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.Matroid;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.solve.Algorithm;
import io.shortlist.core.solve.Solver;
import io.shortlist.spark.job.SolvePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Solves each sequence offline, for every size and number of picks of a lineup. */
final class Rivals {
  private final SolvePlan plan;
  private final @Nullable Matroid matroid;
  private final Consumer<String> progress;
  private final List<Hindsight> hindsight = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  Rivals(SolvePlan plan, Lineup lineup, @Nullable Matroid matroid, Consumer<String> progress) {
    this.plan = plan;
    this.matroid = matroid;
    this.progress = progress;
    for (int size : lineup.sizes()) {
      for (int picks : lineup.picks()) {
        for (Algorithm algorithm : lineup.offline()) {
          hindsight.add(new Hindsight(algorithm, size, picks, new ArrayList<>()));
        }
      }
    }
  }

  /** An algorithm that refuses a case loses only that line of the results. */
  void solve(Objectives sequence) {
    for (Hindsight rival : List.copyOf(hindsight)) {
      String name =
          "%s, size %d, picks %d".formatted(rival.algorithm().label(), rival.size(), rival.picks());
      if (rival.solutions().isEmpty()) {
        progress.accept("Solving in hindsight: " + name + ".");
      }
      CatalogRule budget =
          CatalogRule.of(sequence.items(), Math.min(rival.size(), Math.max(1, sequence.items())));
      Solver solver =
          new Solver(sequence, budget, PickRule.of(rival.picks(), matroid), plan.settings());
      try {
        rival.solutions().add(solver.solve(rival.algorithm()));
      } catch (BadInputException e) {
        if (rival.algorithm() == Algorithm.POLISHED) {
          throw e;
        }
        hindsight.remove(rival);
        refusals.add("No result in hindsight for " + name + ". " + e.getMessage());
      }
    }
  }

  List<Hindsight> hindsight() {
    return hindsight;
  }

  List<String> refusals() {
    return refusals;
  }
}
