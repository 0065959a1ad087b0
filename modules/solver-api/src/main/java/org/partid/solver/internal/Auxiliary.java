package org.partid.solver.internal;

import java.util.Arrays;
import org.partid.solver.LinearProgram;

/** Programs that always have an optimum, and tell why another program has none. */
public final class Auxiliary {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Auxiliary() {}

  /** Minimizes the largest violation of a row, which is the last variable. */
  public static LinearProgram leastViolation(LinearProgram program) {
    int n = program.variables();
    double[] cost = new double[n + 1];
    cost[n] = 1;
    LinearProgram.Builder builder = LinearProgram.minimize(cost).bounds(n, 0, INFINITY);
    for (int i = 0; i < n; i++) {
      builder.bounds(i, program.lower(i), program.upper(i));
    }
    for (int row = 0; row < program.rows(); row++) {
      double[] coefficients = Arrays.copyOf(program.coefficients(row), n + 1);
      if (Double.isFinite(program.rowLower(row))) {
        coefficients[n] = 1;
        builder.row(program.rowLower(row), coefficients, INFINITY);
      }
      if (Double.isFinite(program.rowUpper(row))) {
        coefficients[n] = -1;
        builder.row(-INFINITY, coefficients, program.rowUpper(row));
      }
    }
    return builder.build();
  }

  /**
   * Minimizes the objective's slope, in the sense of a loss, over the directions in a unit box that
   * never leave the feasible set. It has the program's rows, in their order.
   */
  public static LinearProgram steepestRay(LinearProgram program) {
    int n = program.variables();
    double[] cost = new double[n];
    Arrays.setAll(cost, i -> program.maximizes() ? -program.cost(i) : program.cost(i));
    LinearProgram.Builder builder = LinearProgram.minimize(cost);
    for (int i = 0; i < n; i++) {
      builder.bounds(
          i, Math.max(-1, recede(program.lower(i))), Math.min(1, recede(program.upper(i))));
    }
    for (int row = 0; row < program.rows(); row++) {
      builder.row(
          recede(program.rowLower(row)), program.coefficients(row), recede(program.rowUpper(row)));
    }
    return builder.build();
  }

  private static double recede(double bound) {
    return Double.isInfinite(bound) ? bound : 0;
  }
}
