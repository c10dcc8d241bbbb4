package io.shortlist.core.lp;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * A small dense linear program with soft rows, reused from one objective to the next:
 *
 * <pre>
 * maximize  gain·v − Σ penalty_r × max(0, row_r·v − limit_r)   over   0 ≤ v ≤ upper
 * </pre>
 *
 * <p>An infinite penalty makes a row hard. Limits are not negative, so v = 0 is feasible. A solver
 * fills in the point and each row's dual, which lies between 0 and its penalty.
 */
public final class Program {
  /** The penalty of a row that must hold. */
  public static final double HARD = Double.POSITIVE_INFINITY;

  int columns;
  int rows;
  double[] gains = new double[0];
  double[] uppers = new double[0];
  double[] limits = new double[0];
  double[] penalties = new double[0];
  double[][] cells = new double[0][];
  double[] point = new double[0];
  double[] duals = new double[0];

  /** Starts over with this many variables, no gains and no rows. */
  public void reset(int variables) {
    columns = variables;
    rows = 0;
    gains = DoubleArrays.grow(gains, columns, 0);
    uppers = DoubleArrays.grow(uppers, columns, 0);
    point = DoubleArrays.grow(point, columns, 0);
    Arrays.fill(gains, 0, columns, 0);
  }

  public void bound(int column, double upper) {
    uppers[column] = upper;
  }

  public void addGain(int column, double gain) {
    gains[column] += gain;
  }

  /** Adds a row and returns its cells, all 0, for the caller to fill. */
  public double[] addRow(double limit, double penalty) {
    if (rows == cells.length) {
      int room = 2 * rows + 8;
      cells = Arrays.copyOf(cells, room);
      Arrays.fill(cells, rows, room, DoubleArrays.EMPTY_ARRAY);
      limits = Arrays.copyOf(limits, room);
      penalties = Arrays.copyOf(penalties, room);
      duals = Arrays.copyOf(duals, room);
    }
    limits[rows] = limit;
    penalties[rows] = penalty;
    cells[rows] = DoubleArrays.grow(cells[rows], columns, 0);
    Arrays.fill(cells[rows], 0, columns, 0);
    return cells[rows++];
  }

  public int rows() {
    return rows;
  }

  public double[] row(int row) {
    return cells[row];
  }

  /** A variable's value in the solution. */
  public double value(int column) {
    return point[column];
  }

  /** A row's dual, clamped to its valid range whatever the solver returned. */
  public double dual(int row) {
    return duals[row] > 0 ? Math.min(duals[row], Math.min(penalties[row], Double.MAX_VALUE)) : 0;
  }

  /** The scale that solvers measure their tolerances against. */
  double largestGain() {
    double largest = Double.MIN_NORMAL;
    for (int column = 0; column < columns; column++) {
      largest = Math.max(largest, gains[column]);
    }
    return largest;
  }
}
