package org.partid.backend.eam.internal;

import java.util.Arrays;

/** The factor L of a positive definite matrix {@code L L'}. */
final class Cholesky {
  private final double[][] factor;

  /**
   * Factors a matrix from its lower triangle. A pivot that rounding has all but cancelled is
   * raised, which is the same as adding a little to the diagonal.
   */
  Cholesky(double[][] matrix) {
    factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = Arrays.copyOf(matrix[i], i + 1);
      factor[i] = row;
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - dot(row, factor[j], j)) / factor[j][j];
      }
      row[i] = Math.sqrt(Math.max(row[i] - dot(row, row, i), 1e-13 * row[i]));
    }
  }

  double entry(int row, int column) {
    return column <= row ? factor[row][column] : 0;
  }

  /** Returns {@code L^-1 b}. */
  double[] forward(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - dot(factor[i], x, i)) / factor[i][i];
    }
    return x;
  }

  /** Returns {@code L'^-1 b}. */
  double[] backward(double[] b) {
    double[] x = b.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = factor[i];
      double value = x[i] / row[i];
      x[i] = value;
      for (int j = 0; j < i; j++) {
        x[j] -= value * row[j];
      }
    }
    return x;
  }

  double[] solve(double[] b) {
    return backward(forward(b));
  }

  double[][] inverse() {
    double[][] inverse = new double[factor.length][];
    for (int i = 0; i < inverse.length; i++) {
      double[] unit = new double[factor.length];
      unit[i] = 1;
      inverse[i] = solve(unit);
    }
    return inverse;
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < factor.length; i++) {
      sum += 2 * Math.log(factor[i][i]);
    }
    return sum;
  }

  /** Returns the inner product of the first {@code length} entries. */
  static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < length ? a[i] * b[i] : 0);
  }
}
