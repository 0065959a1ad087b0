package org.partid.solver;

import java.util.Arrays;

/**
 * Linear programs that share one matrix. Draw {@code b} has the value
 *
 * <pre>min over x in the local set of max over j of (intercept[j][b] + slope[j]'x)</pre>
 *
 * <p>so it is feasible at a level exactly when the level is at least that value. The local set is
 * bounded and holds the origin, so every value is finite.
 */
public final class CalibrationFamily {
  private final double[][] slopes;
  private final double[][] intercepts;
  private final Polytope localSet;
  private final boolean[] opposite;

  /**
   * Creates a family. The arrays are large, so they are not copied; leave them unchanged.
   *
   * @param slopes for each row, one number for each variable
   * @param intercepts for each row, one number for each draw
   */
  public CalibrationFamily(double[][] slopes, double[][] intercepts, Polytope localSet) {
    if (slopes.length == 0 || slopes.length != intercepts.length || intercepts[0].length == 0) {
      throw new IllegalArgumentException("a family needs rows and draws, and slopes for each row");
    }
    opposite = new boolean[slopes.length];
    for (int j = 0; j < slopes.length; j++) {
      Require.finite(Require.length(slopes[j], localSet.dimension(), "slopes"), "slopes");
      Require.length(intercepts[j], intercepts[0].length, "draws");
      opposite[j] =
          j > 0
              && areOpposite(slopes[j], slopes[j - 1])
              && areOpposite(intercepts[j], intercepts[j - 1]);
      if (!opposite[j]) {
        Require.finite(intercepts[j], "intercepts");
      }
    }
    double[] widths = new double[localSet.dimension()];
    if (!localSet.contains(widths)) {
      throw new IllegalArgumentException("the local set must hold the origin");
    }
    Arrays.setAll(widths, localSet::width);
    Require.finite(widths, "the sides of the local set");
    this.slopes = slopes;
    this.intercepts = intercepts;
    this.localSet = localSet;
  }

  private static boolean areOpposite(double[] first, double[] second) {
    for (int k = 0; k < first.length; k++) {
      if (first[k] != -second[k]) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a row is exactly minus the one before it, as an equality's second half is. */
  public boolean opposesPrevious(int row) {
    return opposite[row];
  }

  public int rows() {
    return slopes.length;
  }

  public int draws() {
    return intercepts[0].length;
  }

  public double slope(int row, int variable) {
    return slopes[row][variable];
  }

  /** Returns a row's intercept in each draw. This is the family's own array; do not change it. */
  public double[] intercepts(int row) {
    return intercepts[row];
  }

  public Polytope localSet() {
    return localSet;
  }

  /**
   * Lowers one draw to a linear program. Its last variable is the level, which it minimizes; the
   * family's rows come first, then those of the local set.
   */
  public LinearProgram lower(int draw) {
    double[] cost = new double[localSet.dimension() + 1];
    cost[localSet.dimension()] = 1;
    return state(cost, draw, 0);
  }

  /** Returns the program, with no objective, that asks whether a draw is feasible at a level. */
  LinearProgram feasibility(int draw, double level) {
    return state(new double[localSet.dimension()], draw, level);
  }

  private LinearProgram state(double[] cost, int draw, double level) {
    int n = localSet.dimension();
    LinearProgram.Builder builder = LinearProgram.minimize(cost);
    for (int i = 0; i < n; i++) {
      builder.bounds(i, localSet.lower(i), localSet.upper(i));
    }
    for (int j = 0; j < rows(); j++) {
      double[] row = Arrays.copyOf(slopes[j], cost.length);
      Arrays.fill(row, n, row.length, -1);
      builder.row(Double.NEGATIVE_INFINITY, row, level - intercepts[j][draw]);
    }
    for (int r = 0; r < localSet.rows(); r++) {
      builder.row(
          localSet.rowLower(r),
          Arrays.copyOf(localSet.coefficients(r), cost.length),
          localSet.rowUpper(r));
    }
    return builder.build();
  }

  /**
   * Turns the program of any draw into that of another, sharing its matrix. The level is 0 where it
   * is a variable.
   */
  LinearProgram redraw(LinearProgram program, int draw, double level) {
    double[] lower = new double[program.rows()];
    double[] upper = new double[program.rows()];
    for (int r = 0; r < lower.length; r++) {
      lower[r] = program.rowLower(r);
      upper[r] = r < rows() ? level - intercepts[r][draw] : program.rowUpper(r);
    }
    return program.withRowBounds(lower, upper);
  }

  /** Returns the most that a draw's rows can be at a point, given the rounding in their sums. */
  double mostAt(int draw, double[] point) {
    double most = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < rows(); j++) {
      double value = intercepts[j][draw];
      for (int i = 0; i < point.length; i++) {
        value += slopes[j][i] * point[i] + 1e-15 * Math.abs(slopes[j][i] * point[i]);
      }
      most = Math.max(most, value);
    }
    return most;
  }

  int requireRank(int rank) {
    if (rank < 1 || rank > draws()) {
      throw new IllegalArgumentException("rank " + rank + " of " + draws() + " draws");
    }
    return rank;
  }
}
