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

/** Solves each sequence offline, for every size and number of picks of a grid. */
final class HindsightSolver {
  private final SolvePlan plan;
  private final @Nullable Matroid matroid;
  private final Consumer<String> progress;
  private final List<Hindsight> hindsight = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  HindsightSolver(
      SolvePlan plan, PolicyGrid policyGrid, @Nullable Matroid matroid, Consumer<String> progress) {
    this.plan = plan;
    this.matroid = matroid;
    this.progress = progress;
    for (int size : policyGrid.sizes()) {
      for (int picks : policyGrid.picks()) {
        for (Algorithm algorithm : policyGrid.offline()) {
          hindsight.add(new Hindsight(algorithm, size, picks, new ArrayList<>()));
        }
      }
    }
  }

  /** An algorithm that refuses a case loses only that line of the results. */
  void solve(Objectives sequence) {
    for (Hindsight solved : List.copyOf(hindsight)) {
      String name =
          "%s, size %d, picks %d"
              .formatted(solved.algorithm().label(), solved.size(), solved.picks());
      if (solved.solutions().isEmpty()) {
        progress.accept("Solving in hindsight: " + name + ".");
      }
      CatalogRule budget =
          CatalogRule.of(sequence.items(), Math.min(solved.size(), Math.max(1, sequence.items())));
      Solver solver =
          new Solver(sequence, budget, PickRule.of(solved.picks(), matroid), plan.settings());
      try {
        solved.solutions().add(solver.solve(solved.algorithm()));
      } catch (BadInputException e) {
        if (solved.algorithm() == Algorithm.POLISHED) {
          throw e;
        }
        hindsight.remove(solved);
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
