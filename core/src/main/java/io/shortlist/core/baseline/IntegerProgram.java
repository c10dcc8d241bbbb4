package io.shortlist.core.baseline;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.CatalogRule;
import io.shortlist.core.constraint.GroupLimits;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.lp.OjAlgoSolver;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.pass.Job;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Totals;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** The best catalog, by ojAlgo's branch and bound on the {@link CompactProgram}. */
public final class IntegerProgram implements Job<IntegerProgram.Result> {
  private static final long serialVersionUID = 1L;

  /** The relative gap to which the program is solved. */
  public static final double GAP = 1e-9;

  /** How far ojAlgo's own tolerances may leave its optimum below the true one. */
  public static final double TOLERANCE = 1e-7;

  /** Larger inputs are refused. */
  public static final int MOST_ENTRIES = 25_000;

  /** How long the search may take if the caller sets no time limit. */
  private static final long DEFAULT_MILLIS = 60_000;

  /** The best catalog found, which may lack kept items, and whether it is proven best. */
  public record Result(int[] catalog, boolean optimal) implements Serializable {}

  private record Weighted(Objective objective, double weight) {}

  private final CatalogRule budget;
  private final PickRule rule;
  private final long deadline;

  /** Refuses at once what it cannot solve. The deadline is in milliseconds since 1970. */
  public IntegerProgram(Totals totals, CatalogRule budget, PickRule rule, long deadline) {
    if (totals.entries() > MOST_ENTRIES) {
      throw new BadInputException(
          ("The algorithm exact takes at most %d (term, item) pairs, and this input has %d."
                  + " Use polished, which also proves a bound.")
              .formatted(MOST_ENTRIES, totals.entries()));
    }
    if (!rule.isUniform() && !(rule.matroid() instanceof GroupLimits)) {
      throw new BadInputException(
          "The algorithm exact takes group limits, but no other matroid. Use polished.");
    }
    this.budget = budget;
    this.rule = rule;
    this.deadline = deadline;
  }

  @Override
  public Result run(LocalObjectives objectives) {
    List<Weighted> all = new ArrayList<>();
    for (Block block : objectives.blocks()) {
      for (int index = 0; index < block.size(); index++) {
        all.add(new Weighted(block.objective(index), block.weight(index)));
      }
    }
    // The solver breaks ties by position, so positions must not depend on the partitions.
    all.sort(Comparator.comparingLong(weighted -> weighted.objective.fingerprint()));
    OjAlgoSolver.silence();
    OjAlgoModel model = new OjAlgoModel();
    CompactProgram program = new CompactProgram(model, budget, rule);
    all.forEach(weighted -> program.add(weighted.objective, weighted.weight));
    Int2IntMap variables = program.finish();
    Optimisation.Result result =
        model.maximize(
            deadline == Long.MAX_VALUE ? DEFAULT_MILLIS : deadline - System.currentTimeMillis());
    boolean feasible = result.getState().isFeasible();
    return new Result(
        variables
            .keySet()
            .intStream()
            .filter(item -> feasible && result.doubleValue(variables.get(item)) > 0.5)
            .sorted()
            .toArray(),
        result.getState().isOptimal());
  }

  private static final class OjAlgoModel implements CompactProgram.Model {
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final DoubleArrayList gains = new DoubleArrayList();

    @Override
    public int choice() {
      int variable = share();
      model.getVariable(variable).integer();
      return variable;
    }

    @Override
    public int share() {
      model.addVariable().lower(0).upper(1);
      gains.add(0);
      return gains.size() - 1;
    }

    @Override
    public void addGain(int variable, double gain) {
      gains.set(variable, gains.getDouble(variable) + gain);
    }

    @Override
    public void atMost(Int2DoubleMap cells, double limit) {
      Expression row = model.addExpression().upper(limit);
      cells.int2DoubleEntrySet().forEach(cell -> row.set(cell.getIntKey(), cell.getDoubleValue()));
    }

    /** ojAlgo's tolerances are absolute, and it defaults to several threads and a loose gap. */
    Optimisation.Result maximize(long millis) {
      double largest = gains.doubleStream().max().orElse(0);
      for (int variable = 0; variable < gains.size() && largest > 0; variable++) {
        model.getVariable(variable).weight(1000 * gains.getDouble(variable) / largest);
      }
      model.options.time_abort = Math.max(1, millis);
      model.options.time_suffice = Math.max(1, millis);
      model.options.integer(
          IntegerStrategy.DEFAULT.withParallelism(() -> 1).withGapTolerance(NumberContext.of(10)));
      return model.maximise();
    }
  }
}
