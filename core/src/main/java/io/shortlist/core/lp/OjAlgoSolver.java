package io.shortlist.core.lp;

import java.util.Arrays;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/**
 * The general solver, and the reference that faster paths are tested against. Each soft row gets a
 * variable for its overflow.
 */
public final class OjAlgoSolver implements ProgramSolver {
  static {
    silence();
  }

  /** Keeps ojAlgo from printing a notice about the hardware when it is first used. */
  public static void silence() {
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  @Override
  public boolean solve(Program program) {
    // Costs near 1e-9 fall under ojAlgo's tolerances, so the largest gain is scaled to 1.
    double scale = program.largestGain();
    int variables = program.columns + program.rows;
    double[] costs = new double[variables];
    double[] uppers = new double[variables];
    for (int column = 0; column < program.columns; column++) {
      costs[column] = -program.gains[column] / scale;
      uppers[column] = program.uppers[column];
    }
    for (int row = 0; row < program.rows; row++) {
      if (program.penalties[row] != Program.HARD) {
        costs[program.columns + row] = program.penalties[row] / scale;
        uppers[program.columns + row] = program.columns;
      }
    }
    LinearSolver.Builder builder =
        LinearSolver.newBuilder(costs).lower(new double[variables]).upper(uppers);
    for (int row = 0; row < program.rows; row++) {
      double[] cells = new double[variables];
      System.arraycopy(program.cells[row], 0, cells, 0, program.columns);
      cells[program.columns + row] = -1;
      builder.inequality(program.limits[row], cells);
    }
    // The primal solver ignores upper bounds and reorders the duals.
    Optimisation.Options options = new Optimisation.Options();
    options.linear().dual();
    Optimisation.Result result = builder.build(options).solve();
    Arrays.fill(program.duals, 0, program.rows, 0);
    if (!result.getState().isOptimal() || result.getMultipliers().isEmpty()) {
      return false;
    }
    for (int column = 0; column < program.columns; column++) {
      program.point[column] = result.doubleValue(column);
    }
    Access1D<?> multipliers = result.getMultipliers().get();
    for (int row = 0; row < program.rows; row++) {
      program.duals[row] = Math.abs(multipliers.doubleValue(row)) * scale;
    }
    return true;
  }
}
