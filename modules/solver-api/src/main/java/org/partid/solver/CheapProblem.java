package org.partid.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A costly-constraint problem with a stand-in for its level, stated as nonlinear programs. */
public final class CheapProblem {
  /** How far above its threshold a held constraint stays, as a share of the level's scale. */
  private static final double CLEARANCE = 1e-5;

  private final CostlyProblem problem;
  private final VectorFunction level;
  private final Polytope region;
  private final int[] held;

  CheapProblem(CostlyProblem problem, VectorFunction level, Polytope region, int[] held) {
    this.problem = problem;
    this.level = level;
    this.region = region;
    this.held = held;
  }

  /** Confines the problem to a part of its domain. */
  public CheapProblem within(Polytope part) {
    return new CheapProblem(problem, level, part, held);
  }

  /** Also requires these constraints to stay above their thresholds. */
  public CheapProblem holding(int... constraints) {
    return new CheapProblem(problem, level, region, constraints.clone());
  }

  /** Returns the program that minimizes minus the objective, subject to the constraints. */
  public NonlinearProgram best() {
    VectorFunction cost = problem.reversed().objective();
    VectorFunction functions =
        (point, values, gradients) -> {
          cost.evaluate(point, values, gradients);
          constraints(point, values, gradients);
        };
    return new NonlinearProgram(functions, rows(), 0, region);
  }

  /**
   * Returns the program that minimizes the largest {@code g_j - c}, which is its extra, last
   * variable. It stops at {@code floor}.
   */
  public NonlinearProgram deepest(double floor) {
    int n = region.dimension();
    VectorFunction functions =
        (point, values, gradients) -> {
          constraints(Arrays.copyOf(point, n), values, gradients);
          values[0] = point[n];
          for (int j = 1; j <= problem.count(); j++) {
            values[j] -= point[n];
          }
          if (gradients != null) {
            Arrays.fill(gradients[0], 0, n, 0);
            gradients[0][n] = 1;
            for (int j = 1; j <= rows(); j++) {
              gradients[j][n] = j <= problem.count() ? -1 : 0;
            }
          }
        };
    Polytope lifted = region.withVariable(floor, Double.POSITIVE_INFINITY);
    return new NonlinearProgram(functions, rows(), 0, lifted);
  }

  /** Returns a start for {@link #deepest}: the point, and its largest {@code g_j - c}. */
  public double[] lift(double[] point) {
    double[] standIn = new double[1];
    level.evaluate(point, standIn, null);
    double[] lifted = Arrays.copyOf(point, point.length + 1);
    lifted[point.length] = problem.largestConstraintAt(point) - standIn[0];
    return lifted;
  }

  private int rows() {
    return problem.count() + held.length + problem.curveCount();
  }

  /** Writes the constraints from index 1: those on the level, those held, and the curves. */
  private void constraints(double[] point, double[] values, double @Nullable [][] gradients) {
    VectorFunction own = this::onLevel;
    own.andThen(1 + problem.count() + held.length, problem.curves(), problem.curveCount())
        .evaluate(point, values, gradients);
  }

  private void onLevel(double[] point, double[] values, double @Nullable [][] gradients) {
    int n = point.length;
    int count = problem.count();
    double[] cheap = new double[count];
    double[] standIn = new double[1];
    double[][] slope = new double[1][n];
    level.evaluate(point, standIn, gradients == null ? null : slope);
    problem
        .constraints()
        .evaluate(
            point, cheap, gradients == null ? null : Arrays.copyOfRange(gradients, 1, 1 + count));
    for (int k = 0; k < held.length; k++) {
      double least = problem.threshold(held[k]) + CLEARANCE * problem.levelScale();
      values[1 + count + k] = least - cheap[held[k]];
      for (int i = 0; gradients != null && i < n; i++) {
        gradients[1 + count + k][i] = -gradients[1 + held[k]][i];
      }
    }
    for (int j = 0; j < count; j++) {
      values[1 + j] = cheap[j] - standIn[0];
      for (int i = 0; gradients != null && i < n; i++) {
        gradients[1 + j][i] -= slope[0][i];
      }
    }
  }
}
