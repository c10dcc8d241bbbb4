package io.shortlist.core.solve;

import io.shortlist.core.baseline.IntegerProgram;
import io.shortlist.core.baseline.Popular;
import io.shortlist.core.baseline.RandomCatalogs;
import io.shortlist.core.baseline.ReplacementGreedy;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.rounding.Pipage;
import io.shortlist.core.search.Valuation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** Chooses a catalog by any {@link Algorithm}, and values it by exact picks. */
public final class Solver {
  private final Objectives objectives;
  private final CatalogRule budget;
  private final PickRule rule;
  private final SolverSettings settings;

  public Solver(Objectives objectives, CatalogRule budget, PickRule rule, SolverSettings settings) {
    this.objectives = objectives;
    this.budget = budget.checked(String::valueOf);
    this.rule = rule;
    this.settings = settings;
  }

  public Solution solve(Algorithm algorithm) {
    SplittableRandom random = new SplittableRandom(settings.seed());
    return switch (algorithm) {
      case POLISHED -> polished(rule, settings);
      case PIPAGE -> pipage(random);
      case CONTINUOUS -> continuous(random);
      case ONE_STAGE -> oneStage();
      case REPLACEMENT_GREEDY -> unproven(ReplacementGreedy.catalog(objectives, budget, rule), 1);
      case POPULAR -> unproven(Popular.catalog(objectives, budget), 1);
      case RANDOM -> unproven(RandomCatalogs.uniform(budget, random), 0);
      case EXACT -> exact();
    };
  }

  private Solution polished(PickRule picks, SolverSettings with) {
    try (RelaxAndRound run = new RelaxAndRound(objectives, budget, picks, with)) {
      return run.polished();
    }
  }

  private Solution pipage(SplittableRandom random) {
    try (RelaxAndRound run = new RelaxAndRound(objectives, budget, rule, settings)) {
      return run.roundedOnce(x -> budget.filled(Pipage.round(budget, x, random), run.worthAlone()));
    }
  }

  private Solution continuous(SplittableRandom random) {
    try (RelaxAndRound run = new RelaxAndRound(objectives, budget, rule, settings)) {
      return run.roundedOnce(x -> RandomCatalogs.shrunk(budget, x, rule.picks(), random));
    }
  }

  /** The one-stage run's values and bounds are of another problem, so none of them is reported. */
  private Solution oneStage() {
    Solution whole = polished(PickRule.of(budget.size()), settings.withProgress(step -> {}));
    StopReason reason =
        whole.stopReason() == StopReason.GAP ? StopReason.CONVERGED : whole.stopReason();
    return valued(whole.catalog(), whole.iterations(), reason, whole.passes());
  }

  private Solution unproven(int[] catalog, long passes) {
    return valued(catalog, 0, StopReason.FINISHED, passes);
  }

  private Solution valued(int[] catalog, int iterations, StopReason reason, long passes) {
    Valuation valued = Valuation.of(objectives, rule, catalog);
    return new Solution(
        catalog,
        valued.value(),
        valued.exact(),
        OptionalDouble.empty(),
        iterations,
        reason,
        passes + 1,
        List.of());
  }

  /** The polished catalog and its bound stand in if the integer program runs out of time. */
  private Solution exact() {
    IntegerProgram program =
        new IntegerProgram(objectives.totals(), budget, rule, settings.deadline());
    Solution start = polished(rule, settings.withGap(IntegerProgram.GAP));
    if (start.stopReason() == StopReason.GAP) {
      return start;
    }
    IntegerProgram.Result result = objectives.gathered(List.of(program)).get(0);
    int[] found = budget.filled(result.catalog(), new double[budget.items()]);
    Valuation best =
        Valuation.best(Valuation.ofAll(objectives, rule, List.of(start.catalog(), found)));
    boolean proven = result.optimal() && best.exact();
    return new Solution(
        best.catalog(),
        best.value(),
        best.exact(),
        proven
            ? OptionalDouble.of(best.value() * (1 + IntegerProgram.TOLERANCE))
            : start.upperBound(),
        start.iterations(),
        proven ? StopReason.GAP : StopReason.TIME,
        start.passes() + 2,
        start.trace());
  }
}
