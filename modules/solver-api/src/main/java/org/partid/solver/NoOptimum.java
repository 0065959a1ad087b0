package org.partid.solver;

import java.util.Arrays;
import java.util.function.Function;

/**
 * Confirms a claim that a scaled program is infeasible or unbounded, and tells which. It solves two
 * programs that always have an optimum, so that their answers can be checked.
 */
final class NoOptimum {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double TOLERANCE = 1e-9;

  private NoOptimum() {}

  static LpSolution classify(
      LinearProgram program, Function<LinearProgram, LpSolution> solver, String backend) {
    LpSolution relaxed = solver.apply(leastViolation(program));
    if (relaxed.status() == Status.OPTIMAL) {
      if (relaxed.objective() > TOLERANCE) {
        return LpSolution.without(Status.INFEASIBLE, "no point meets the constraints");
      }
      LpSolution ray = solver.apply(steepestRay(program));
      if (ray.status() == Status.OPTIMAL && ray.objective() < -TOLERANCE) {
        return LpSolution.without(Status.UNBOUNDED, "the objective improves without limit");
      }
    }
    return LpSolution.without(
        Status.FAILED, backend + ": its claim that there is no optimum could not be confirmed");
  }

  private static LinearProgram leastViolation(LinearProgram program) {
    int n = program.variables();
    double[] cost = new double[n + 1];
    cost[n] = 1;
    LinearProgram.Builder builder = LinearProgram.minimize(cost).bounds(n, 0, INFINITY);
    for (int i = 0; i < n; i++) {
      builder.bounds(i, program.lower(i), program.upper(i));
    }
    for (int row = 0; row < program.rows(); row++) {
      double[] coefficients = dense(program, row, n + 1);
      coefficients[n] = 1;
      builder.row(program.rowLower(row), coefficients, INFINITY);
      coefficients[n] = -1;
      builder.row(-INFINITY, coefficients, program.rowUpper(row));
    }
    return builder.build();
  }

  private static LinearProgram steepestRay(LinearProgram program) {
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
          recede(program.rowLower(row)), dense(program, row, n), recede(program.rowUpper(row)));
    }
    return builder.build();
  }

  private static double recede(double bound) {
    return Double.isInfinite(bound) ? bound : 0;
  }

  private static double[] dense(LinearProgram program, int row, int length) {
    double[] coefficients = new double[length];
    for (int e = program.firstEntry(row); e < program.firstEntry(row + 1); e++) {
      coefficients[program.variableOf(e)] = program.coefficient(e);
    }
    return coefficients;
  }
}
