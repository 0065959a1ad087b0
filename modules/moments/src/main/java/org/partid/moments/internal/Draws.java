package org.partid.moments.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Quantiles and tails of simulated statistics. */
public final class Draws {
  private Draws() {}

  /** Returns ceil(level x draws), in decimal arithmetic so that 0.95 x 1000 is 950. */
  public static int rank(double level, int draws) {
    BigDecimal product =
        BigDecimal.valueOf(level).round(new MathContext(14)).multiply(BigDecimal.valueOf(draws));
    return Math.max(1, Math.min(draws, product.setScale(0, RoundingMode.CEILING).intValue()));
  }

  /** Returns the order statistic of some rank, counting from 1, by Hoare's selection. */
  public static double orderStatistic(double[] draws, int rank) {
    double[] values = draws.clone();
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      double pivot = values[rank - 1];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (pivot < values[j]) {
          j--;
        }
        if (i <= j) {
          double held = values[i];
          values[i++] = values[j];
          values[j--] = held;
        }
      }
      low = j < rank - 1 ? i : low;
      high = rank - 1 < i ? j : high;
    }
    return values[rank - 1];
  }

  /**
   * Returns the standard error of an order statistic, from the spacing of those about two standard
   * deviations of its rank away on each side.
   */
  public static double quantileError(int rank, int draws, IntToDoubleFunction orderStatistic) {
    double spread = Math.sqrt(rank * (draws + 1.0 - rank) / (draws + 2));
    int low = Math.max(1, rank - (int) Math.ceil(2 * spread));
    int high = Math.min(draws, rank + (int) Math.ceil(2 * spread));
    return low == high
        ? 0
        : spread
            * (orderStatistic.applyAsDouble(high) - orderStatistic.applyAsDouble(low))
            / (high - low);
  }

  /** Returns the share of draws at or above a statistic. */
  public static double tail(double[] draws, double statistic) {
    return (double) Arrays.stream(draws).filter(draw -> draw >= statistic).count() / draws.length;
  }

  /** Returns the standard deviation of the draws that have a value. */
  public static double sd(double[] draws) {
    double mean = Arrays.stream(draws).filter(Double::isFinite).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(draws)
            .filter(Double::isFinite)
            .map(draw -> (draw - mean) * (draw - mean))
            .average()
            .orElse(0));
  }
}
