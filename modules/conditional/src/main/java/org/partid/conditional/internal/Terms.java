package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Moments as sums of centred columns with factors, plus their means. Centring keeps the digits that
 * a variance would lose to a large mean. Immutable.
 *
 * @param columns by term and row; term 0 is the constant 1, and has no values
 * @param termsOf by moment, its terms, of which the first is 0
 */
record Terms(double[][] columns, int[][] termsOf) {
  /**
   * Returns the terms in which each of some columns is a moment of its own. It centres them in
   * place.
   */
  static Terms of(double[][] values, double[] centres) {
    double[][] columns = new double[1 + values.length][0];
    for (int j = 0; j < values.length; j++) {
      columns[1 + j] = centred(values[j], centres[j]);
    }
    return new Terms(columns, termsOf(values.length));
  }

  /** Returns the terms of so many moments, as {@link #of} has them. */
  static int[][] termsOf(int moments) {
    return IntStream.range(0, moments).mapToObj(j -> new int[] {0, 1 + j}).toArray(int[][]::new);
  }

  /** Returns the factors that go with {@link #of}. */
  static double[][] factors(double[] centres) {
    return Arrays.stream(centres)
        .mapToObj(centre -> new double[] {centre, 1})
        .toArray(double[][]::new);
  }

  static double[] centred(double[] column, double centre) {
    for (int i = 0; i < column.length; i++) {
      column[i] -= centre;
    }
    return column;
  }
}
