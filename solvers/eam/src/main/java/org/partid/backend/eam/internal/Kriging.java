package org.partid.backend.eam.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.partid.solver.CostlySettings.Kernel;

/**
 * A Gaussian process with a constant mean, fitted to values of the level: equations (3.8) to
 * (3.12). A nugget keeps the correlation matrix invertible, and absorbs the level's roughness.
 */
final class Kriging {
  private final Kernel kernel;
  private final double[][] points;
  private final double[] inverseSquaredLengths;
  private final double nugget;
  private final Cholesky correlation;
  private final double[] solvedOnes;
  private final double onesWeight;
  private final double[] solvedResiduals;
  private final double mean;
  private final double variance;

  /**
   * Estimates the mean and the variance by generalized least squares.
   *
   * @param logScales the logarithms of each variable's length scale, then of the nugget
   * @param leastDeviation a floor for the process's standard deviation
   */
  Kriging(
      Kernel kernel,
      double[][] points,
      double[] values,
      double[] logScales,
      double leastDeviation) {
    this.kernel = kernel;
    this.points = points;
    int count = points.length;
    inverseSquaredLengths = new double[logScales.length - 1];
    Arrays.setAll(inverseSquaredLengths, i -> Math.exp(-2 * logScales[i]));
    nugget = Math.exp(logScales[logScales.length - 1]);
    double[][] matrix = new double[count][];
    double[] pair = new double[2];
    for (int a = 0; a < count; a++) {
      matrix[a] = new double[a + 1];
      for (int b = 0; b < a; b++) {
        correlate(points[a], points[b], pair);
        matrix[a][b] = pair[0];
      }
      matrix[a][a] = 1 + nugget;
    }
    correlation = new Cholesky(matrix);
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    solvedOnes = correlation.solve(ones);
    onesWeight = Cholesky.dot(ones, solvedOnes, count);
    mean = Cholesky.dot(values, solvedOnes, count) / onesWeight;
    double[] residuals = new double[count];
    Arrays.setAll(residuals, a -> values[a] - mean);
    solvedResiduals = correlation.solve(residuals);
    variance =
        Cholesky.dot(residuals, solvedResiduals, count) / count + leastDeviation * leastDeviation;
  }

  /** Writes the correlation, and its derivative with respect to the squared scaled distance. */
  private void correlate(double[] a, double[] b, double[] result) {
    double squared = 0;
    for (int i = 0; i < inverseSquaredLengths.length; i++) {
      squared += (a[i] - b[i]) * (a[i] - b[i]) * inverseSquaredLengths[i];
    }
    if (kernel == Kernel.GAUSSIAN) {
      result[0] = Math.exp(-squared);
      result[1] = -result[0];
    } else {
      double r = Math.sqrt(5 * squared);
      double decay = Math.exp(-r);
      result[0] = (1 + r + r * r / 3) * decay;
      result[1] = -5.0 / 6 * (1 + r) * decay;
    }
  }

  /** Returns minus the concentrated log likelihood, up to a constant. */
  double deviance() {
    return (points.length * Math.log(variance) + correlation.logDeterminant()) / 2;
  }

  /** Returns the gradient of {@link #deviance} with respect to the log scales. */
  double[] devianceGradient() {
    int n = inverseSquaredLengths.length;
    double[] gradient = new double[n + 1];
    double[][] inverse = correlation.inverse();
    double[] pair = new double[2];
    for (int a = 0; a < points.length; a++) {
      gradient[n] += nugget * (inverse[a][a] - Math.pow(solvedResiduals[a], 2) / variance) / 2;
      for (int b = 0; b < a; b++) {
        correlate(points[a], points[b], pair);
        double weight = inverse[a][b] - solvedResiduals[a] * solvedResiduals[b] / variance;
        for (int i = 0; i < n; i++) {
          double gap = points[a][i] - points[b][i];
          gradient[i] -= 2 * weight * pair[1] * gap * gap * inverseSquaredLengths[i];
        }
      }
    }
    return gradient;
  }

  /** Writes the prediction (3.10) and its standard error (3.12), and their gradients. */
  void predict(double[] point, double[] values, double @Nullable [][] gradients) {
    int count = points.length;
    double[] correlations = new double[count];
    double[] derivatives = new double[count];
    double[] pair = new double[2];
    for (int a = 0; a < count; a++) {
      correlate(point, points[a], pair);
      correlations[a] = pair[0];
      derivatives[a] = pair[1];
    }
    double[] half = correlation.forward(correlations);
    double shortfall = 1 - Cholesky.dot(solvedOnes, correlations, count);
    double share = 1 - Cholesky.dot(half, half, count) + shortfall * shortfall / onesWeight;
    values[0] = mean + Cholesky.dot(solvedResiduals, correlations, count);
    values[1] = Math.sqrt(variance * (Math.max(0, share) + 1e-10));
    if (gradients == null) {
      return;
    }
    int n = inverseSquaredLengths.length;
    double[] solved = correlation.backward(half);
    Arrays.fill(gradients[0], 0, n, 0);
    Arrays.fill(gradients[1], 0, n, 0);
    for (int a = 0; a < count; a++) {
      double onError = -variance / values[1] * (solved[a] + shortfall * solvedOnes[a] / onesWeight);
      for (int i = 0; i < n; i++) {
        double slope = 2 * derivatives[a] * (point[i] - points[a][i]) * inverseSquaredLengths[i];
        gradients[0][i] += solvedResiduals[a] * slope;
        gradients[1][i] += onError * slope;
      }
    }
  }
}
