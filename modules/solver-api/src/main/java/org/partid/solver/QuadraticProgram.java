package org.partid.solver;

import java.util.Arrays;

/**
 * Minimize {@code cost'x + x'H x / 2} under a linear program's constraints. The Hessian H is
 * symmetric and positive semidefinite, so the program is convex. Immutable.
 */
public final class QuadraticProgram {
  /** Asymmetry or negative curvature up to this share of the diagonal is taken for rounding. */
  private static final double ROUNDING = 1e-10;

  private final LinearProgram linearPart;
  private final double[][] hessian;

  QuadraticProgram(LinearProgram linearPart, double[][] hessian) {
    this.linearPart = linearPart;
    this.hessian = hessian;
  }

  /**
   * Adds a quadratic term to a program that minimizes.
   *
   * @throws IllegalArgumentException if the result would not be convex
   */
  public static QuadraticProgram of(LinearProgram linearPart, double[][] hessian) {
    int n = linearPart.variables();
    if (linearPart.maximizes()) {
      throw new IllegalArgumentException("a quadratic program minimizes; negate the objective");
    }
    if (hessian.length != n) {
      throw new IllegalArgumentException("expected " + n + " Hessian rows, not " + hessian.length);
    }
    double[][] symmetric = new double[n][n];
    for (int i = 0; i < n; i++) {
      Require.finite(Require.length(hessian[i], n, "Hessian entries"), "Hessian entries");
      for (int j = 0; j <= i; j++) {
        double size = Math.sqrt(Math.abs(hessian[i][i])) * Math.sqrt(Math.abs(hessian[j][j]));
        if (Math.abs(hessian[i][j] - hessian[j][i]) > ROUNDING * size) {
          throw new IllegalArgumentException("the Hessian is not symmetric");
        }
        symmetric[i][j] = hessian[i][j];
        symmetric[j][i] = hessian[i][j];
      }
    }
    if (!isSemidefinite(symmetric)) {
      throw new IllegalArgumentException("the Hessian is not positive semidefinite");
    }
    return new QuadraticProgram(linearPart, symmetric);
  }

  /** Tries Cholesky's factorization, with each diagonal entry raised by its rounding. */
  private static boolean isSemidefinite(double[][] matrix) {
    double[][] factor = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j] * (i == j ? 1 + ROUNDING : 1);
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = rest == 0 ? 0 : i == j ? Math.sqrt(rest) : rest / factor[j][j];
        if (!Double.isFinite(factor[i][j])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the costs and the constraints. */
  public LinearProgram linearPart() {
    return linearPart;
  }

  public double hessian(int row, int column) {
    return hessian[row][column];
  }

  public double objectiveAt(double[] point) {
    return linearPart.objectiveAt(point) + Vectors.dot(point, curvature(point)) / 2;
  }

  /** Returns the objective's gradient at a point. */
  public double[] gradient(double[] point) {
    double[] gradient = curvature(point);
    Arrays.setAll(gradient, i -> gradient[i] + linearPart.cost(i));
    return gradient;
  }

  QuadraticProgram withLinearPart(LinearProgram other) {
    return new QuadraticProgram(other, hessian);
  }

  /** Returns the Hessian times a vector. */
  double[] curvature(double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, i -> Vectors.dot(hessian[i], vector));
    return product;
  }

  /**
   * Returns the linear part with the further rows {@code H x = -cost}. It shows how large each
   * variable is, and its rays are those along which the objective is linear.
   */
  LinearProgram withStationaryRows() {
    LinearProgram.Builder builder = linearPart.toBuilder();
    for (int i = 0; i < hessian.length; i++) {
      builder.row(-linearPart.cost(i), hessian[i], -linearPart.cost(i));
    }
    return builder.build();
  }
}
