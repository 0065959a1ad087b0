package org.partid.simulated.internal;

/**
 * Table 4's smooth functions, each as the function that it smooths plus mu times a remainder
 * between 0 and beta. Only differences that are at most 0 are exponentiated, so nothing overflows
 * for any mu.
 */
enum SmoothFunction {
  /** {@code mu ln(1 + sum exp(z / mu))}. */
  FLOORED_MAX,
  /** {@code mu ln sum exp(z / mu)}. */
  MAX,
  /** {@code mu sum ln(1 + exp(z / mu))}. */
  SUM;

  /** An exponent below this adds nothing to 1. */
  private static final double NEGLIGIBLE = -38;

  /** Returns the most by which it exceeds the sharp function, over mu. */
  double beta(int rows) {
    return switch (this) {
      case FLOORED_MAX -> Math.log(rows + 1.0);
      case MAX -> Math.log(rows);
      case SUM -> rows * Math.log(2);
    };
  }

  /**
   * Returns the function less mu beta. Taking that away first keeps the digits that matter where mu
   * is large, and this is then near the rows' mean.
   *
   * @param rows each of which may be minus infinity, and then adds nothing
   */
  double lessAllowance(double[] rows, double mu) {
    if (this == SUM) {
      double sum = 0;
      for (double row : rows) {
        sum += Math.max(row, 0) + mu * Math.log1p(fall(-Math.abs(row) / mu) / 2);
      }
      return sum;
    }
    double largest = this == MAX ? Double.NEGATIVE_INFINITY : 0;
    for (double row : rows) {
      largest = Math.max(largest, row);
    }
    if (!Double.isFinite(largest)) {
      return largest;
    }
    double falls = this == MAX ? 0 : fall(-largest / mu);
    for (double row : rows) {
      falls += fall((row - largest) / mu);
    }
    return largest + mu * Math.log1p(falls / (this == MAX ? rows.length : rows.length + 1));
  }

  /**
   * Returns exp(x) - 1 for x up to 0; exp alone is several times as fast where it loses no digits.
   */
  private static double fall(double x) {
    return x < NEGLIGIBLE ? -1 : x < -1e-3 ? Math.exp(x) - 1 : Math.expm1(x);
  }
}
