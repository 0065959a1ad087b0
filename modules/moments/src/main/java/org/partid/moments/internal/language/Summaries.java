package org.partid.moments.internal.language;

import java.util.Arrays;

/**
 * {@code mean}, {@code median}, {@code sd} and {@code quantile}, of the values that are present.
 */
final class Summaries {
  private Summaries() {}

  /** Corrects a first pass with a second, so that equal values give exactly that value. */
  static double mean(double[] values) {
    double rough = Arrays.stream(values).sum() / values.length;
    return rough + Arrays.stream(values).map(value -> value - rough).sum() / values.length;
  }

  /** Divides by n, as every standard deviation here does. */
  static double sd(double[] values) {
    double mean = mean(values);
    return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length);
  }

  /** R's type 7: linear interpolation between the order statistics. */
  static double quantile(double[] values, double probability) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double position = probability * (sorted.length - 1);
    int below = (int) position;
    double share = position - below;
    if (share == 0 || sorted[below] == sorted[below + 1]) {
      return sorted[below];
    }
    return (1 - share) * sorted[below] + share * sorted[below + 1];
  }
}
