package org.partid.conditional.internal;

/**
 * The means and covariances of moments times cells' indicators. Each is a new array with a value
 * for each draw, or one value for the sample.
 */
interface CellMeans {
  double[] mean(int cell, int moment);

  /**
   * Takes two moments, of which at least one is in the same cell or the whole; and their means
   * there.
   */
  double[] covariance(int firstCell, int first, int secondCell, int second, double[] a, double[] b);

  /** Those of independent rows of equal weight, for which the mean product tells the covariance. */
  interface OfRows extends CellMeans {
    double[] product(int cell, int first, int second);

    @Override
    default double[] covariance(
        int firstCell, int first, int secondCell, int second, double[] a, double[] b) {
      double[] covariance = product(Math.max(firstCell, secondCell), first, second);
      for (int d = 0; d < covariance.length; d++) {
        covariance[d] -= a[d] * b[d];
      }
      return covariance;
    }
  }
}
