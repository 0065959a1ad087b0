package org.partid.moments.internal.language;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * {@code mean}, {@code median}, {@code sd} and {@code quantile}, of the values that are present.
 */
final class Summaries {
  private final double[] values;

  /** Each is positive, and the largest is 1. */
  private final double[] weights;

  private final double total;

  Summaries(double[] values, double[] positiveWeights) {
    this.values = values;
    double largest = Arrays.stream(positiveWeights).max().orElse(1);
    weights = Arrays.stream(positiveWeights).map(weight -> weight / largest).toArray();
    total = Arrays.stream(weights).sum();
  }

  private double meanOf(DoubleUnaryOperator function) {
    return IntStream.range(0, values.length)
            .mapToDouble(i -> weights[i] * function.applyAsDouble(values[i]))
            .sum()
        / total;
  }

  /** Corrects a first pass with a second, so that equal values give exactly that value. */
  double mean() {
    double rough = meanOf(value -> value);
    return rough + meanOf(value -> value - rough);
  }

  /** Divides by the total weight, as every standard deviation here divides by n. */
  double sd() {
    double mean = mean();
    return Math.sqrt(meanOf(value -> (value - mean) * (value - mean)));
  }

  /**
   * Interpolates between the sorted values, each placed at the middle of its weight, from the first
   * at 0 to the last at 1. Equal values share their weight evenly. With equal weights this is R's
   * type 7.
   */
  double quantile(double probability) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] own = sortedWeights(sorted);
    double position = probability * (total - (own[0] + own[own.length - 1]) / 2);
    int below = 0;
    double passed = 0;
    while (below + 1 < own.length && passed + (own[below] + own[below + 1]) / 2 <= position) {
      passed += (own[below] + own[below + 1]) / 2;
      below++;
    }
    if (below + 1 == own.length || position == passed || sorted[below] == sorted[below + 1]) {
      return sorted[below];
    }
    double share = (position - passed) / ((own[below] + own[below + 1]) / 2);
    return (1 - share) * sorted[below] + share * sorted[below + 1];
  }

  private double[] sortedWeights(double[] sorted) {
    if (total == values.length) {
      return weights;
    }
    double[] sums = new double[sorted.length];
    int[] counts = new int[sorted.length];
    // A search for equal values ends at the same one of them each time.
    for (int i = 0; i < values.length; i++) {
      int place = Arrays.binarySearch(sorted, values[i]);
      sums[place] += weights[i];
      counts[place]++;
    }
    return Arrays.stream(sorted)
        .mapToInt(value -> Arrays.binarySearch(sorted, value))
        .mapToDouble(place -> sums[place] / counts[place])
        .toArray();
  }
}
