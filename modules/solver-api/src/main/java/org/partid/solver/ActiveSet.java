package org.partid.solver;

/** Block principal pivoting for the programs of an {@link OrthantSession}. It allocates nothing. */
final class ActiveSet {
  private static final double ROUNDING = 1e-10;

  private final boolean[] equalities;
  private final boolean[] free;
  private final int[] members;
  private final double[][] factor;
  private final double[] weights;

  ActiveSet(boolean[] equalities) {
    this.equalities = equalities;
    int size = equalities.length;
    free = new boolean[size];
    members = new int[size];
    factor = new double[size][size];
    weights = new double[size];
  }

  /** Returns the optimum, once every optimality condition holds; NaN if it cannot get there. */
  double solve(double[][] covariance, double[] x) {
    for (int j = 0; j < free.length; j++) {
      free[j] = equalities[j] || x[j] > 0;
    }
    for (int step = 0; step < 10 + 10 * free.length; step++) {
      int count = fit(covariance, x);
      if (count < 0) {
        return Double.NaN;
      }
      // Changing every wrong variable at once can cycle, but changing only the first cannot.
      if (!exchange(covariance, x, count, step < 4)) {
        double value = 0;
        for (int m = 0; m < count; m++) {
          value += weights[m] * x[members[m]];
        }
        return value;
      }
    }
    return Double.NaN;
  }

  /**
   * Solves for the free variables' weights. Returns their number, or -1 if they are nearly
   * dependent.
   */
  private int fit(double[][] covariance, double[] x) {
    int count = 0;
    for (int j = 0; j < free.length; j++) {
      if (!free[j]) {
        continue;
      }
      members[count] = j;
      double[] row = factor[count];
      double pivot = covariance[j][j];
      double rest = x[j];
      for (int m = 0; m < count; m++) {
        double entry = covariance[j][members[m]];
        for (int k = 0; k < m; k++) {
          entry -= row[k] * factor[m][k];
        }
        row[m] = entry / factor[m][m];
        pivot -= row[m] * row[m];
        rest -= row[m] * weights[m];
      }
      if (!(pivot > 1e-7 * covariance[j][j])) {
        return -1;
      }
      row[count] = Math.sqrt(pivot);
      weights[count] = rest / row[count];
      count++;
    }
    for (int m = count - 1; m >= 0; m--) {
      weights[m] /= factor[m][m];
      for (int k = 0; k < m; k++) {
        weights[k] -= factor[m][k] * weights[m];
      }
    }
    return count;
  }

  /**
   * Frees or fixes the variables that break an optimality condition; returns whether there were
   * any.
   */
  private boolean exchange(double[][] covariance, double[] x, int count, boolean all) {
    boolean changed = false;
    for (int j = 0, member = 0; j < free.length && (all || !changed); j++) {
      boolean wrong;
      if (free[j]) {
        wrong = weights[member++] < 0 && !equalities[j];
      } else {
        double slope = x[j];
        for (int m = 0; m < count; m++) {
          slope -= covariance[j][members[m]] * weights[m];
        }
        wrong = slope > ROUNDING * Math.abs(x[j]);
      }
      free[j] ^= wrong;
      changed |= wrong;
    }
    return changed;
  }
}
