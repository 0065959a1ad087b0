package org.partid.backend.dense.internal;

/**
 * The matrix {@code (D'D + ridge)^-1}, which turns a push on the variables into the move that
 * changes the rows least. The ridge is larger for a variable with a short range, so that the box
 * cuts off less of a move.
 */
final class StepMetric {
  private final double[][] inverse;

  StepMetric(ReducedFamily family) {
    int n = family.variables;
    inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < family.rows; j++) {
        double[] slope = family.slopes[j];
        Tableau.addMultiple(inverse[i], (j < family.twoSided ? 2 : 1) * slope[i], slope);
      }
      double width = family.upper[i] - family.lower[i];
      inverse[i][i] += 1e-6 + 1 / (width * width);
    }
    // The matrix is positive definite, so Gauss-Jordan elimination needs no exchanges.
    for (int i = 0; i < n; i++) {
      double factor = 1 / inverse[i][i];
      inverse[i][i] = 1;
      for (int k = 0; k < n; k++) {
        inverse[i][k] *= factor;
      }
      for (int other = 0; other < n; other++) {
        if (other != i) {
          double entry = inverse[other][i];
          inverse[other][i] = 0;
          Tableau.addMultiple(inverse[other], -entry, inverse[i]);
        }
      }
    }
  }

  /** Returns one variable's move for a push. */
  double move(int variable, double[] push) {
    double sum = 0;
    for (int k = 0; k < push.length; k++) {
      sum += inverse[variable][k] * push[k];
    }
    return sum;
  }

  /** Returns the least move that raises a cut by 1. */
  double[] across(double[] cut) {
    double[] move = new double[cut.length];
    double rise = 0;
    for (int i = 0; i < move.length; i++) {
      move[i] = move(i, cut);
      rise += cut[i] * move[i];
    }
    for (int i = 0; i < move.length; i++) {
      move[i] /= rise;
    }
    return move;
  }
}
