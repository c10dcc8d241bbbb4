package io.shortlist.core.lp;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * A primal simplex for piecewise-linear objectives, after Fourer (1985), on a dense tableau. It
 * allocates nothing once warm, which is what the millions of tiny programs in a pass need.
 *
 * <p>The variables are the program's columns followed by its rows' activities. A row's activity is
 * one variable with a kink at its limit, so a soft row needs no overflow column, and a step passes
 * through kinks without pivoting while it still gains. The tableau gives each basic variable's
 * change per unit of each nonbasic one.
 */
public final class DenseSimplex implements ProgramSolver {
  private static final double RATE_TOLERANCE = 1e-12;
  private static final double PIVOT_TOLERANCE = 1e-9;

  /** Limits are raised by distinct amounts below this, so that degenerate steps do not cycle. */
  private static final double PERTURBATION = 1e-10;

  private Program program = new Program();
  private int columns;
  private int rows;
  private double[][] tableau = new double[0][];
  private int[] basic = new int[0];
  private int[] nonbasic = new int[0];
  private double[] values = new double[0];
  private double[] kinks = new double[0];

  /** Per tableau row, how fast its variable changes during the current step. */
  private double[] speeds = new double[0];

  // The tableau rows whose variable the current step may bring to a bound or kink, and after how
  // long.
  private int[] stopRows = new int[0];
  private double[] stopLengths = new double[0];

  /** Per nonbasic variable, what a unit of it gains through the basic ones. */
  private double[] rates = new double[0];

  /** Per variable: a column at its upper bound, or a row beyond its limit. */
  private boolean[] high = new boolean[0];

  private double tolerance;

  @Override
  public boolean solve(Program target) {
    start(target);
    boolean optimal = false;
    for (int steps = 20 * (rows + columns) + 100; steps > 0 && !optimal; steps--) {
      optimal = !improve();
    }
    for (int row = 0; row < rows; row++) {
      program.duals[row] = high[columns + row] ? program.penalties[row] : 0;
    }
    for (int column = 0; column < columns; column++) {
      program.point[column] = values[column];
      if (nonbasic[column] >= columns) {
        program.duals[nonbasic[column] - columns] = rates[column];
      }
    }
    return optimal;
  }

  private void start(Program target) {
    program = target;
    columns = target.columns;
    rows = target.rows;
    tolerance = RATE_TOLERANCE * target.largestGain();
    if (tableau.length < rows) {
      int old = tableau.length;
      tableau = Arrays.copyOf(tableau, 2 * rows);
      Arrays.fill(tableau, old, tableau.length, DoubleArrays.EMPTY_ARRAY);
    }
    if (values.length < rows + columns) {
      int room = 2 * (rows + columns);
      basic = new int[room];
      kinks = new double[room];
      speeds = new double[room];
      stopRows = new int[room];
      stopLengths = new double[room];
      nonbasic = new int[room];
      rates = new double[room];
      values = new double[room];
      high = new boolean[room];
    }
    Arrays.fill(values, 0, rows + columns, 0);
    Arrays.fill(high, 0, rows + columns, false);
    for (int column = 0; column < columns; column++) {
      nonbasic[column] = column;
      rates[column] = 0;
    }
    for (int row = 0; row < rows; row++) {
      tableau[row] = DoubleArrays.grow(tableau[row], columns, 0);
      System.arraycopy(target.cells[row], 0, tableau[row], 0, columns);
      basic[row] = columns + row;
      kinks[row] = target.limits[row] + PERTURBATION * (1 + (row * 40503 & 0xFFFF)) / 0x10000;
    }
  }

  /** Moves the nonbasic variable that gains fastest, and tells whether there was one. */
  private boolean improve() {
    int entering = -1;
    int direction = 0;
    double best = tolerance;
    for (int column = 0; column < columns; column++) {
      int variable = nonbasic[column];
      double up;
      double down;
      if (variable < columns) {
        double rate = rates[column] + program.gains[variable];
        up = high[variable] ? 0 : rate;
        down = high[variable] ? -rate : 0;
      } else {
        up = rates[column] - program.penalties[variable - columns];
        down = -rates[column];
      }
      if (up > best || down > best) {
        entering = column;
        direction = up > down ? 1 : -1;
        best = up > down ? up : down;
      }
    }
    if (entering >= 0) {
      step(entering, direction, best);
    }
    return entering >= 0;
  }

  private void step(int entering, int direction, double firstRate) {
    int variable = nonbasic[entering];
    double room = variable < columns ? program.uppers[variable] : Double.POSITIVE_INFINITY;
    int ahead = findStops(entering, direction, room);
    double rate = firstRate;
    double passed = 0;
    while (ahead > 0) {
      int nearest = 0;
      for (int stop = 1; stop < ahead; stop++) {
        nearest = stopLengths[stop] < stopLengths[nearest] ? stop : nearest;
      }
      int blocking = stopRows[nearest];
      int leaving = basic[blocking];
      passed = stopLengths[nearest];
      double penalty = penalty(leaving);
      rate -= penalty * Math.abs(speeds[blocking]);
      if (!(rate > tolerance)) {
        move(variable, direction, passed);
        pivot(blocking, entering, direction);
        return;
      }
      high[leaving] = !high[leaving];
      addScaled(rates, tableau[blocking], high[leaving] ? -penalty : penalty);
      stopRows[nearest] = stopRows[--ahead];
      stopLengths[nearest] = stopLengths[ahead];
    }
    if (room == Double.POSITIVE_INFINITY) {
      move(variable, direction, passed);
      rates[entering] -= direction * rate; // A gain that nothing limits is rounding error.
    } else {
      move(variable, direction, room);
      high[variable] = direction > 0;
    }
  }

  /** Sets the speeds, and lists the bounds and kinks that the step may meet. Returns how many. */
  private int findStops(int entering, int direction, double room) {
    int count = 0;
    double reach = room;
    for (int row = rows - 1; row >= 0; row--) {
      speeds[row] = direction * tableau[row][entering];
      double speed = Math.abs(speeds[row]);
      if (speed > PIVOT_TOLERANCE) {
        double distance = distance(basic[row], speeds[row] > 0);
        if (distance < reach * speed) {
          stopRows[count] = row;
          stopLengths[count++] = distance / speed;
          reach = penalty(basic[row]) == Program.HARD ? distance / speed : reach;
        }
      }
    }
    return count;
  }

  private double penalty(int variable) {
    return variable < columns ? Program.HARD : program.penalties[variable - columns];
  }

  private void move(int variable, int direction, double length) {
    for (int row = 0; row < rows; row++) {
      values[basic[row]] += length * speeds[row];
    }
    values[variable] += length * direction;
  }

  /** How far a basic variable can move before it meets a bound or its kink. */
  private double distance(int variable, boolean rising) {
    double distance;
    if (variable < columns) {
      distance = rising ? program.uppers[variable] - values[variable] : values[variable];
    } else if (rising == high[variable]) {
      return Double.POSITIVE_INFINITY;
    } else {
      double below = kinks[variable - columns] - values[variable];
      distance = rising ? below : -below;
    }
    return distance > 0 ? distance : 0;
  }

  /** What a unit of a basic variable is worth on the piece it lies on. */
  private double slope(int variable) {
    if (variable < columns) {
      return program.gains[variable];
    }
    return high[variable] ? -program.penalties[variable - columns] : 0;
  }

  private void pivot(int pivotRow, int entering, int direction) {
    int leaving = basic[pivotRow];
    int variable = nonbasic[entering];
    double[] solved = tableau[pivotRow];
    addScaled(rates, solved, -slope(leaving));
    high[leaving] = leaving < columns && speeds[pivotRow] > 0;
    high[variable] = variable >= columns && direction > 0;
    rates[entering] += slope(variable);

    double inverse = 1 / solved[entering];
    for (int column = 0; column < columns; column++) {
      solved[column] *= -inverse;
    }
    solved[entering] = inverse;
    for (int row = 0; row < rows; row++) {
      if (row != pivotRow && speeds[row] != 0) {
        substitute(tableau[row], solved, entering);
      }
    }
    substitute(rates, solved, entering);
    basic[pivotRow] = variable;
    nonbasic[entering] = leaving;
  }

  private void substitute(double[] target, double[] solved, int entering) {
    double factor = target[entering];
    target[entering] = 0;
    addScaled(target, solved, factor);
  }

  private void addScaled(double[] target, double[] source, double factor) {
    for (int column = 0; column < columns; column++) {
      target[column] += factor * source[column];
    }
  }
}
