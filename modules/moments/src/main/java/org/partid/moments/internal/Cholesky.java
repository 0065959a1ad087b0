package org.partid.moments.internal;

/**
 * The lower Cholesky factor of a symmetric matrix, with a column of zeros wherever a pivot fails.
 */
public final class Cholesky {
  private final double[][] factor;
  private int firstDefect = -1;

  /** Factors a matrix; a pivot fails if it keeps no more than some share of its diagonal entry. */
  public Cholesky(double[][] matrix, double share) {
    factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        if (j < i) {
          factor[i][j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
        } else if (rest > share * Math.abs(matrix[i][i])) {
          factor[i][i] = Math.sqrt(rest);
        } else if (firstDefect < 0) {
          firstDefect = i;
        }
      }
    }
  }

  public boolean isDefinite() {
    return firstDefect < 0;
  }

  /** Returns the first row whose pivot failed, or -1. */
  public int firstDefect() {
    return firstDefect;
  }

  /** Returns an entry on or below the diagonal. */
  public double at(int row, int column) {
    return factor[row][column];
  }

  /** Solves the system, with 0 for each unknown whose pivot failed. */
  public double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= factor[i][k] * x[k];
      }
      x[i] = factor[i][i] > 0 ? x[i] / factor[i][i] : 0;
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = factor[i][i] > 0 ? x[i] / factor[i][i] : 0;
      for (int k = 0; k < i; k++) {
        x[k] -= factor[i][k] * x[i];
      }
    }
    return x;
  }
}
